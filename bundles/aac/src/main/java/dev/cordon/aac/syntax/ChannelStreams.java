package dev.cordon.aac.syntax;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Passes over the elements that hold sound (ISO/IEC 14496-3, tables 4.4 to 4.8 and 4.50 to 4.56).
 */
final class ChannelStreams {
  private static final Codebook SCALE_FACTORS = new Codebook("scale-factor");
  private static final int EIGHT_SHORT_WINDOWS = 2;
  private static final int NOISE_BOOK = 13;
  private static final int MAX_LTP_BANDS = 40;
  private static final int[] MAX_PREDICTED_BANDS = {
    33, 33, 38, 40, 40, 40, 41, 41, 37, 37, 37, 34, 34, 0, 0, 0
  };

  private final BitReader bits;
  private final AudioConfig config;
  private final boolean lowDelay;

  // What the last ics_info said.
  private final int[] groupWindows = new int[8];
  private int groupCount;
  private int bandCount;
  private boolean shortWindows;

  ChannelStreams(BitReader bits, AudioConfig config) {
    this.bits = bits;
    this.config = config;
    this.lowDelay = config.objectType() == AudioConfig.ELD;
  }

  void skipElement(boolean pair) {
    boolean commonWindow = pair && (lowDelay || bits.flag());
    if (commonWindow) {
      readWindows(2);
      bits.skip(bits.read(2) == 1 ? groupCount * bandCount : 0);
    }
    skipChannel(commonWindow);
    if (pair) {
      skipChannel(commonWindow);
    }
  }

  void skipCoupling() {
    bits.skip(4);
    boolean independent = bits.flag();
    int gainLists = 0;
    for (int left = bits.read(3); left >= 0; left--) {
      boolean pair = bits.read(5) >= 16;
      gainLists += pair && bits.read(2) == 3 ? 2 : 1;
    }
    bits.skip(4);
    long codedBands = IntStream.of(skipChannel(false)).filter(book -> book != 0).count();
    for (int list = 1; list < gainLists; list++) {
      for (long left = independent || bits.flag() ? 1 : codedBands; left > 0; left--) {
        SCALE_FACTORS.read(bits);
      }
    }
  }

  private void readWindows(int channels) {
    shortWindows = !lowDelay && (bits.read(4) >> 1 & 3) == EIGHT_SHORT_WINDOWS;
    bandCount = bits.read(shortWindows ? 4 : 6);
    groupCount = 1;
    Arrays.fill(groupWindows, 1);
    if (shortWindows) {
      for (int window = 1; window < groupWindows.length; window++) {
        if (bits.flag()) {
          groupWindows[groupCount - 1]++;
        } else {
          groupCount++;
        }
      }
    } else if (!lowDelay && bits.flag()) {
      skipPrediction(channels);
    }
  }

  private void skipPrediction(int channels) {
    if (config.objectType() == AudioConfig.MAIN) {
      bits.skipIfFlagged(5);
      bits.skip(Math.min(bandCount, MAX_PREDICTED_BANDS[config.rateIndex()]));
    } else {
      for (int channel = 0; channel < channels; channel++) {
        bits.skipIfFlagged(14 + Math.min(bandCount, MAX_LTP_BANDS));
      }
    }
  }

  /** Returns the book of each band of each group. */
  private int[] skipChannel(boolean commonWindow) {
    bits.skip(8);
    if (!commonWindow) {
      readWindows(1);
    }
    int[] widths = Bands.widths(config.frameLength() / (shortWindows ? 8 : 1), config.rateIndex());
    if (bandCount > widths.length) {
      throw new BitReader.BadSyntaxException("it has too many bands");
    }
    int[] books = readSections();
    skipScaleFactors(books);
    if (!lowDelay && bits.flag()) {
      bits.skip(6 + 9 * (bits.read(2) + 1));
    }
    if (bits.flag()) {
      skipNoiseShaping();
    }
    if (!lowDelay && bits.flag()) {
      throw new BitReader.BadSyntaxException("it has SSR's gain control");
    }
    for (int at = 0; at < books.length; at++) {
      if (books[at] > 0 && books[at] <= Spectrum.LAST_BOOK) {
        Spectrum.skip(bits, books[at], widths[at % bandCount] * groupWindows[at / bandCount]);
      }
    }
    return books;
  }

  private int[] readSections() {
    int[] books = new int[groupCount * bandCount];
    int lengthBits = shortWindows ? 3 : 5;
    int goesOn = (1 << lengthBits) - 1;
    for (int at = 0; at < books.length; ) {
      int book = bits.read(4);
      int length = 0;
      for (int part = goesOn; part == goesOn; length += part) {
        part = bits.read(lengthBits);
      }
      if (at % bandCount + length > bandCount) {
        throw new BitReader.BadSyntaxException("a section runs past its group");
      }
      Arrays.fill(books, at, at + length, book);
      at += length;
    }
    return books;
  }

  private void skipScaleFactors(int[] books) {
    boolean sawNoise = false;
    for (int book : books) {
      if (book == NOISE_BOOK && !sawNoise) {
        sawNoise = true;
        bits.skip(9);
      } else if (book != 0) {
        SCALE_FACTORS.read(bits);
      }
    }
  }

  private void skipNoiseShaping() {
    for (int window = 0; window < (shortWindows ? 8 : 1); window++) {
      int filters = bits.read(shortWindows ? 1 : 2);
      int coefficientBits = filters > 0 ? 3 + bits.read(1) : 0;
      for (int filter = 0; filter < filters; filter++) {
        bits.skip(shortWindows ? 4 : 6);
        int order = bits.read(shortWindows ? 3 : 5);
        if (order > 0) {
          bits.skip(order * (coefficientBits - (bits.read(2) & 1)));
        }
      }
    }
  }
}
