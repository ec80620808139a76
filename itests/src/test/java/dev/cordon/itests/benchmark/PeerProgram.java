package dev.cordon.itests.benchmark;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameGrabber;
import org.bytedeco.javacv.Frame;
import org.bytedeco.javacv.FrameGrabber;
import org.bytedeco.javacv.Java2DFrameConverter;
import org.jcodec.api.FrameGrab;
import org.jcodec.api.JCodecException;
import org.jcodec.common.io.FileChannelWrapper;
import org.jcodec.common.io.NIOUtils;
import org.jcodec.common.model.Picture;

/**
 * The same work in JavaCV and JCodec. As a program of its own, it shows their cold start and their
 * memory.
 */
public final class PeerProgram {
  private PeerProgram() {}

  public static void main(String[] arguments) throws Exception {
    Path file = Path.of(arguments[1]);
    if (arguments[0].equals("thumbnail")) {
      thumbnail(file, Path.of(arguments[2]), true);
    } else {
      MessageDigest md5 = MessageDigest.getInstance("MD5");
      if (arguments[0].equals("javacv")) {
        javaCv(file, FrameGrabber.ImageMode.RAW, frame -> hash(frame, md5));
      } else {
        jCodec(file, Optional.of(md5));
      }
      System.out.println(HexFormat.of().formatHex(md5.digest()));
    }
  }

  /** Decodes, and returns the seconds from the open decoder to its close. */
  static double javaCv(Path file, FrameGrabber.ImageMode mode, Consumer<AVFrame> frames) {
    avutil.av_log_set_level(avutil.AV_LOG_ERROR);
    long startedNs;
    try (FFmpegFrameGrabber grabber = new FFmpegFrameGrabber(file.toFile())) {
      grabber.setImageMode(mode);
      grabber.start();
      startedNs = System.nanoTime();
      for (Frame frame = grabber.grabImage(); frame != null; frame = grabber.grabImage()) {
        frames.accept((AVFrame) frame.opaque);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (System.nanoTime() - startedNs) / 1e9;
  }

  private static void hash(AVFrame frame, MessageDigest md5) {
    for (int plane = 0; plane < 3; plane++) {
      int shift = plane == 0 ? 0 : 1;
      int rows = frame.height() >> shift;
      ByteBuffer samples =
          frame.data(plane).capacity((long) rows * frame.linesize(plane)).asByteBuffer();
      for (int row = 0; row < rows; row++) {
        md5.update(samples.slice(row * frame.linesize(plane), frame.width() >> shift));
      }
    }
  }

  /** JCodec gives pictures in decoding order, with signed samples, and has no threads. */
  static void jCodec(Path file, Optional<MessageDigest> md5) {
    try (FileChannelWrapper channel = NIOUtils.readableChannel(file.toFile())) {
      FrameGrab grab = FrameGrab.createFrameGrab(channel);
      NavigableMap<Double, Picture> waiting = new TreeMap<>();
      for (var next = grab.getNativeFrameWithMetadata();
          next != null;
          next = grab.getNativeFrameWithMetadata()) {
        if (md5.isPresent()) {
          waiting.put(next.getTimestamp(), next.getPicture().cloneCropped());
        }
        if (waiting.size() > 16) {
          hash(waiting.pollFirstEntry().getValue(), md5.orElseThrow());
        }
      }
      waiting.values().forEach(picture -> hash(picture, md5.orElseThrow()));
    } catch (IOException | JCodecException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void hash(Picture picture, MessageDigest md5) {
    for (int plane = 0; plane < 3; plane++) {
      byte[] samples =
          Arrays.copyOf(
              picture.getPlaneData(plane),
              picture.getPlaneWidth(plane) * picture.getPlaneHeight(plane));
      for (int at = 0; at < samples.length; at++) {
        samples[at] ^= (byte) 0x80;
      }
      md5.update(samples);
    }
  }

  /**
   * Writes the first picture as a JPEG of 320x180. Tuned, it doesn't probe the stream, and decodes
   * no picture ahead.
   */
  static void thumbnail(Path file, Path output, boolean tuned) {
    avutil.av_log_set_level(avutil.AV_LOG_ERROR);
    try (FFmpegFrameGrabber grabber = new FFmpegFrameGrabber(file.toFile());
        Java2DFrameConverter converter = new Java2DFrameConverter()) {
      grabber.setImageWidth(320);
      grabber.setImageHeight(180);
      if (tuned) {
        grabber.setVideoOption("threads", "1");
      }
      grabber.start(!tuned);
      BufferedImage image = converter.convert(grabber.grabImage());
      ImageIO.write(image, "jpg", output.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
