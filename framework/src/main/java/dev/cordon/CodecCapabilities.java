package dev.cordon;

import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * What a codec publishes for one media type. A limit that it doesn't state is as wide as can be.
 */
@ProviderType
public interface CodecCapabilities {
  /** The whole numbers from one bound to another, both included. */
  record Range(int lower, int upper) {
    /** Returns whether a value lies within the bounds. */
    public boolean contains(double value) {
      return lower <= value && value <= upper;
    }

    @Override
    public String toString() {
      return lower == upper ? Integer.toString(lower) : lower + "-" + upper;
    }
  }

  /**
   * A profile, and the highest level of it, or 0 if the type has no levels; see {@link Profiles}.
   */
  record ProfileLevel(int profile, int level) {}

  /** Returns the profiles. */
  List<ProfileLevel> profileLevels();

  /** Returns the layouts of raw pictures that it gives or takes. The first is its default. */
  List<PixelFormat> pixelFormats();

  /**
   * Returns the layouts that a video encoder can keep whole; see {@link Keys#CODED_PIXEL_FORMAT}.
   */
  List<PixelFormat> codedPixelFormats();

  /** Returns the widths in pixels. */
  Range widths();

  /** Returns the heights in pixels. */
  Range heights();

  /** Returns what a width must be a multiple of. */
  int widthAlignment();

  /** Returns what a height must be a multiple of. */
  int heightAlignment();

  /** Returns the frames a second that it takes, which says nothing of its speed. */
  Range frameRates();

  /**
   * Returns the frames a second that it publishes, by sizes such as {@code 1280x720} (CDD
   * 5.1.10/C-2-1).
   */
  Map<String, Range> measuredFrameRates();

  /**
   * Returns the frames a second to expect at a size that it takes, scaled from the nearest measured
   * one.
   */
  Optional<Range> achievableFrameRates(int width, int height);

  /** Returns the loads that a hardware codec sustains. */
  List<PerformancePoint> performancePoints();

  /** Returns the bits a second. */
  Range bitrates();

  /** Returns an encoder's ways of spending bits. */
  List<BitrateMode> bitrateModes();

  /** Returns the sample rates in hertz, in rising order. */
  List<Range> sampleRates();

  /** Returns the most channels. */
  int maxChannelCount();

  /** Returns the names of its features, such as {@code adaptive-playback}. */
  List<String> features();

  /**
   * Returns the first limit that a format exceeds, in words; nothing if the format is supported.
   */
  Optional<String> whyUnsupported(MediaFormat format);
}
