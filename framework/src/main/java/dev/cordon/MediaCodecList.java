package dev.cordon;

import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The codecs that were installed at one moment. */
@ProviderType
public interface MediaCodecList {
  /** Returns every codec, available or not, the preferred first. */
  List<MediaCodecInfo> all();

  /** Finds a codec by its name or an alias. */
  default Optional<MediaCodecInfo> named(String name) {
    return all().stream().filter(CodecChoice.named(name)::admits).findFirst();
  }

  /** Returns the decoder that {@link Sandbox#createDecoder} would use. */
  Optional<MediaCodecInfo> findDecoder(MediaFormat format, CodecChoice choice);

  /** Returns the encoder that {@link Sandbox#createEncoder} would use. */
  Optional<MediaCodecInfo> findEncoder(MediaFormat format, CodecChoice choice);
}
