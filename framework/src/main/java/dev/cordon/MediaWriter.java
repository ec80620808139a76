package dev.cordon;

import dev.cordon.media.Frame;
import java.awt.image.BufferedImage;
import java.time.Duration;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Encodes images, frames and samples into a file. One thread uses it; any may close it.
 *
 * {@snippet :
 * try (MediaWriter writer = cordon.createWriter(Path.of("out.mp4"))) {
 *   images.forEach(writer::writeImage);
 *   writer.writeSamples(tone, 48_000, 1);
 *   writer.finish();
 * }
 * }
 *
 * <p>The file has a video track if it is given pictures, and an audio track if it is given sound.
 * Both start at 0, and each grows by what is written to it, in any order. Whichever is ahead waits
 * in a temporary file. Each call copies what it is given, so the caller may reuse or close that.
 *
 * <p>The first picture sets the video's size, less a row or a column where the codec needs even
 * sides. Later ones are scaled to fit that. Likewise, later sound is resampled and mixed to match
 * the first.
 */
@ProviderType
public interface MediaWriter extends AutoCloseable {
  /** Adds an image of any type as one frame. There are 30 a second, unless the options say. */
  void writeImage(BufferedImage image);

  /**
   * Adds an image that shows for some time. It is one frame, or as many as that time takes if the
   * options {@link WriteOptions#withFrameRate set a rate}.
   */
  void writeImage(BufferedImage image, Duration length);

  /**
   * Adds a picture or a run of sound, such as a reader gives. Ask that for {@link
   * ReadOptions#withUpright() upright} pictures.
   *
   * <p>Frames keep the distances between their times, across both tracks, and the earliest comes at
   * 0. One whose time steps back, as at the start of another file, follows what its track has. If
   * the options set a rate, a picture is one frame at that rate, whatever its time.
   */
  void writeFrame(Frame frame);

  /**
   * Adds sound, with its channels interleaved in WAVE's order, and full scale at -1 and 1.
   *
   * @throws IllegalArgumentException if a sample is not finite, or a channel lacks its last one
   */
  void writeSamples(float[] samples, int sampleRateHz, int channelCount);

  /** Adds sound of 16 bits, with its channels interleaved in WAVE's order. */
  void writeSamples(short[] samples, int sampleRateHz, int channelCount);

  /** Encodes the rest, completes the file, and closes this writer. */
  Transcode.Result finish();

  /** Ends the job. Unless it was finished, a file destination is left as it was. */
  @Override
  void close();
}
