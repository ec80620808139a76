package dev.cordon.aac.syntax;

import java.util.List;
import java.util.stream.IntStream;

/** The Huffman-coded coefficients of a channel (ISO/IEC 14496-3, 4.6.3). */
final class Spectrum {
  static final int LAST_BOOK = 11;

  private static final int ESCAPE = 16;

  /** For each book whose signs follow its codes: how many magnitudes a coefficient can have. */
  private static final int[] MAGNITUDES = {0, 0, 0, 3, 3, 0, 0, 8, 8, 13, 13, 17};

  private static final List<Spectrum> BOOKS =
      IntStream.rangeClosed(1, LAST_BOOK).mapToObj(Spectrum::new).toList();

  private final Codebook codes;
  private final int dimension;
  private final byte[] signs;
  private final byte[] escapes;

  private Spectrum(int book) {
    codes = new Codebook("spectrum-" + book);
    dimension = book <= 4 ? 4 : 2;
    signs = new byte[(ESCAPE + 1) * (ESCAPE + 1)];
    escapes = new byte[signs.length];
    int radix = MAGNITUDES[book];
    for (int index = 0; radix > 0 && index < signs.length; index++) {
      for (int rest = index; rest > 0; rest /= radix) {
        signs[index] += (byte) Integer.signum(rest % radix);
        escapes[index] += (byte) (rest % radix / ESCAPE);
      }
    }
  }

  /** Passes over a number of coefficients that are coded with one of the books from 1 on. */
  static void skip(BitReader bits, int book, int count) {
    Spectrum spectrum = BOOKS.get(book - 1);
    for (int left = count; left > 0; left -= spectrum.dimension) {
      int index = spectrum.codes.read(bits);
      bits.skip(spectrum.signs[index]);
      for (int escape = 0; escape < spectrum.escapes[index]; escape++) {
        int wordBits = 4;
        while (bits.flag()) {
          wordBits++;
        }
        bits.skip(wordBits);
      }
    }
  }
}
