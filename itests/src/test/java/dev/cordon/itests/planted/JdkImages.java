package dev.cordon.itests.planted;

import dev.cordon.media.BlockPool;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import dev.cordon.spi.CodecComponent;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** The JDK's codecs of images, for frames of I420 and RGBA. They share no code with Cordon's. */
final class JdkImages {
  private JdkImages() {}

  record Decoder(MediaFormat stream, BlockPool pool) implements CodecComponent<Packet, Frame> {
    @Override
    public MediaFormat outputFormat() {
      return MediaFormat.rawVideo(
          PixelFormat.requestedBy(stream).orElse(PixelFormat.RGBA),
          stream.require(Keys.WIDTH),
          stream.require(Keys.HEIGHT));
    }

    @Override
    public void process(Packet input, Consumer<Frame> output) {
      BufferedImage image;
      try {
        image =
            ImageIO.read(
                new MemoryCacheImageInputStream(new ByteArrayInputStream(input.data().toArray())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      VideoFrame frame = VideoFrame.allocate(pool, outputFormat(), input.timeUs(), 0);
      ByteBuffer samples = ByteBuffer.allocate((int) frame.sizeBytes());
      if (frame.pixelFormat() == PixelFormat.RGBA) {
        for (int argb : image.getRGB(0, 0, frame.width(), frame.height(), null, 0, frame.width())) {
          samples.putInt(Integer.rotateLeft(argb, Byte.SIZE));
        }
      } else {
        putPlane(image, 1, 16, new double[] {0.257, 0.504, 0.098}, samples);
        putPlane(image, 2, 128, new double[] {-0.148, -0.291, 0.439}, samples);
        putPlane(image, 2, 128, new double[] {0.439, -0.368, -0.071}, samples);
      }
      frame.copyFromArray(samples.array());
      output.accept(frame);
    }

    private static void putPlane(
        BufferedImage image, int step, int zero, double[] weights, ByteBuffer samples) {
      for (int y = 0; y < image.getHeight(); y += step) {
        for (int x = 0; x < image.getWidth(); x += step) {
          int rgb = image.getRGB(x, y);
          double level =
              weights[0] * (rgb >> 16 & 255)
                  + weights[1] * (rgb >> 8 & 255)
                  + weights[2] * (rgb & 255);
          samples.put((byte) Math.round(zero + level));
        }
      }
    }
  }

  record Encoder(MediaFormat stream) implements CodecComponent<Frame, Packet> {
    @Override
    public MediaFormat outputFormat() {
      return stream.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT);
    }

    @Override
    public void process(Frame input, Consumer<Packet> output) {
      VideoFrame frame = (VideoFrame) input;
      ByteBuffer samples = ByteBuffer.wrap(frame.toByteArray());
      BufferedImage image =
          new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_RGB);
      boolean rgba = frame.pixelFormat() == PixelFormat.RGBA;
      for (int y = 0; y < frame.height(); y++) {
        for (int x = 0; x < frame.width(); x++) {
          image.setRGB(x, y, rgba ? samples.getInt() >>> Byte.SIZE : rgbOf(frame, samples, x, y));
        }
      }
      ByteArrayOutputStream file = new ByteArrayOutputStream();
      try (ImageOutputStream out = new MemoryCacheImageOutputStream(file)) {
        ImageIO.write(image, stream.type().substring("image/".length()), out);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      output.accept(Packet.of(Bytes.copyOf(file.toByteArray()), input.timeUs(), Packet.KEY_FRAME));
    }

    private static int rgbOf(VideoFrame frame, ByteBuffer i420, int x, int y) {
      int across = Math.ceilDiv(frame.width(), 2);
      int chroma = frame.width() * frame.height() + y / 2 * across + x / 2;
      double grey = 1.164 * ((i420.get(y * frame.width() + x) & 255) - 16);
      int u = (i420.get(chroma) & 255) - 128;
      int v = (i420.get(chroma + across * Math.ceilDiv(frame.height(), 2)) & 255) - 128;
      return level(grey + 1.596 * v) << 16
          | level(grey - 0.392 * u - 0.813 * v) << 8
          | level(grey + 2.017 * u);
    }

    private static int level(double value) {
      return Math.clamp(Math.round(value), 0, 255);
    }
  }
}
