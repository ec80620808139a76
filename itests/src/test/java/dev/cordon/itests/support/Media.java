package dev.cordon.itests.support;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.MediaExtractor;
import dev.cordon.Sandbox;
import dev.cordon.media.Frame;
import dev.cordon.media.Packet;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decodes files into what tests compare. */
public final class Media {
  /** A picture's time and content. */
  public record Picture(long timeUs, String md5) {
    public static Picture of(Frame frame) {
      return new Picture(frame.timeUs(), Media.md5(frame.toByteArray()));
    }
  }

  private Media() {}

  public static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String md5(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  public static <F extends Frame, T> List<T> map(
      FrameReader<F> reader, Function<? super F, T> mapper) {
    try (reader) {
      List<T> mapped = new ArrayList<>();
      reader.forEach(frame -> mapped.add(mapper.apply(frame)));
      return mapped;
    }
  }

  public static List<Picture> pictures(Cordon cordon, Path file) {
    return map(cordon.readVideo(file), Picture::of);
  }

  public static byte[] bytes(FrameReader<? extends Frame> reader) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    map(reader, Frame::toByteArray).forEach(all::writeBytes);
    return all.toByteArray();
  }

  public static short[] samples(Cordon cordon, Path file) {
    return MemorySegment.ofArray(bytes(cordon.readAudio(file))).toArray(JAVA_SHORT_UNALIGNED);
  }

  public static List<Packet> packets(Cordon cordon, Path file, int track) {
    try (Sandbox sandbox = cordon.openSandbox()) {
      MediaExtractor extractor = sandbox.openExtractor(file);
      extractor.select(List.of(extractor.tracks().get(track)));
      return Stream.generate(extractor::read)
          .takeWhile(Optional::isPresent)
          .map(Optional::orElseThrow)
          .toList();
    }
  }

  /** Returns the peak signal-to-noise ratio of two runs of 8-bit samples, in decibels. */
  public static double psnr(byte[] first, byte[] second) {
    if (first.length != second.length) {
      throw new AssertionError(first.length + " bytes against " + second.length);
    }
    double error =
        IntStream.range(0, first.length)
            .mapToDouble(
                index ->
                    Math.pow(
                        Byte.toUnsignedInt(first[index]) - Byte.toUnsignedInt(second[index]), 2))
            .average()
            .orElseThrow();
    return 10 * Math.log10(255 * 255 / error);
  }
}
