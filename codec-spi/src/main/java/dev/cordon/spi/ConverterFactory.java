package dev.cordon.spi;

import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import org.osgi.annotation.versioning.ConsumerType;

/** Creates the stage between a decoder and an encoder, which scales, turns and resamples. */
@ConsumerType
public interface ConverterFactory {
  /**
   * Creates a component that gives frames in the raw format {@code target}, whatever it takes. It
   * applies the target's {@link Keys#ROTATION_DEGREES} and {@link Keys#MIRRORED} to the pixels, and
   * it fills gaps in sound with silence, so that sound stays with its timestamps. A target with
   * {@link Keys#FIT_WIDTH} asks for still pictures, as an image's decoder gives them.
   */
  CodecComponent<Frame, Frame> createConverter(MediaFormat target, WorkContext context);
}
