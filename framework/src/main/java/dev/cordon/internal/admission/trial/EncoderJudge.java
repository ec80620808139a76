package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says whether an encoder's output is its input, in the stream that was asked for. */
record EncoderJudge(BehaviourTrial trial, Capabilities claims, Attempts attempts) {
  private static final double MIN_YUV_DB = 30;

  /** Rate control may not have settled within the few frames of all streams but the first. */
  private static final double MIN_SHORT_YUV_DB = 25;

  /** The way back to RGB about doubles each error of chroma. */
  private static final double MIN_RGB_DB = 22;

  /** Some honest encoders reach only 8 dB. A sweep that is inverted has under 4. */
  private static final double MIN_SOUND_DB = 6;

  /** The input is described by {@code stream}. */
  Optional<String> faultIn(Clip encoded, MediaFormat wanted, String stream) {
    MediaFormat promised = TrialFormats.shapeOf(wanted);
    if (!encoded.format().with(promised).equals(encoded.format())) {
      return Optional.of("its output is not " + promised);
    }
    return faultInContent(encoded, wanted, stream)
        .map(fault -> "when its output was decoded, " + fault)
        .or(() -> faultInTimes(encoded, wanted))
        .or(() -> faultInHeaders(encoded, wanted, stream));
  }

  private Optional<String> faultInContent(Clip encoded, MediaFormat wanted, String stream) {
    Clip clip =
        encoded
            .with(wanted.only(Keys.PROFILE))
            .with(
                wanted.isAudio()
                    ? MediaFormat.EMPTY
                    : MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, comparedAs(wanted).label()));
    MediaCodec<Packet, Frame> decoder;
    try {
      decoder = decoderOf(clip.format());
    } catch (MediaException e) {
      // A stream of a kind that no decoder here has may still be right.
      if (e.kind() != MediaException.Kind.UNSUPPORTED
          || !(wanted.has(Keys.PROFILE) || wanted.has(Keys.PIXEL_FORMAT))) {
        throw e;
      }
      attempts.noteUntried(stream);
      return Optional.empty();
    }
    Decoded decoded = clip.decodeWith(decoder, true);
    return decoded.faultBelow(leastDb(wanted, clip.frameCount()));
  }

  /** A type that no built-in codec knows goes back through the bundle's own decoder. */
  private MediaCodec<Packet, Frame> decoderOf(MediaFormat format) {
    return trial
        .workers()
        .ownDecoder(format.type())
        .filter(unused -> trial.reference().decoderOf(format).isEmpty())
        .map(own -> trial.workers().decoder(own, format))
        .orElseGet(() -> trial.reference().decoder(format));
  }

  /** The encoder chooses the matrix for RGB, so RGB is compared as RGB. */
  private static PixelFormat comparedAs(MediaFormat wanted) {
    PixelFormat given = PixelFormat.requestedBy(wanted).orElseThrow();
    if (Component.of(given).size() == 1) {
      return given;
    }
    return Component.isRgb(given) ? PixelFormat.RGBA : PixelFormat.I420;
  }

  private static double leastDb(MediaFormat wanted, int frameCount) {
    if (wanted.isAudio()) {
      return MIN_SOUND_DB;
    }
    if (ExactFormats.isLossless(wanted)) {
      return Double.POSITIVE_INFINITY;
    }
    if (Component.isRgb(comparedAs(wanted))) {
      return MIN_RGB_DB;
    }
    return wanted.isVideo() && frameCount < TestPictures.FRAME_COUNT
        ? MIN_SHORT_YUV_DB
        : MIN_YUV_DB;
  }

  private static Optional<String> faultInTimes(Clip encoded, MediaFormat wanted) {
    long frameUs = TestPictures.frameUs(wanted);
    List<Long> timesUs = encoded.packets().stream().map(Packet::timeUs).toList();
    return IntStream.range(0, wanted.isVideo() ? encoded.frameCount() : 0)
        .filter(
            number ->
                timesUs.stream()
                    .noneMatch(timeUs -> Math.abs((double) timeUs / frameUs - number) < 0.5))
        .mapToObj(number -> "no packet has the time of frame " + number)
        .findFirst();
  }

  private Optional<String> faultInHeaders(Clip encoded, MediaFormat wanted, String stream) {
    Optional<String> container = CodedProfiles.containerFor(wanted.type());
    if (container.isEmpty() || (wanted.isAudio() && !wanted.has(Keys.PROFILE))) {
      return Optional.empty();
    }
    Optional<MediaFormat> read = trial.reference().readBack(encoded, container.get());
    if (read.isEmpty()) {
      attempts.noteUntried("the headers for " + stream);
      return Optional.empty();
    }
    String coded = read.get().get(Keys.CODED_PIXEL_FORMAT, "another format");
    return CodedProfiles.faultIn(claims.profileLevels(), wanted, encoded.format(), read.get())
        .or(
            () ->
                wanted
                    .get(Keys.CODED_PIXEL_FORMAT)
                    .filter(label -> !label.equals(coded))
                    .map(unused -> "its bitstream is coded as " + coded));
  }
}
