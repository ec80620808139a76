package dev.cordon.opus;

import dev.cordon.libav.Engine;
import dev.cordon.libav.Libav;
import dev.cordon.libav.Speakers;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.NativeLibraries;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes Opus with FFmpeg, and encodes it with a libopus that was built for speed. */
@Component
@RunsInWorker
public final class OpusCodecs implements CodecFactory {
  private static final int DEFAULT_BITRATE_PER_CHANNEL = 56_000;

  private final Libav libav;
  private final NativeLibraries libraries;

  @Activate
  public OpusCodecs(@Reference Libav libav, @Reference NativeLibraries libraries) {
    this.libav = libav;
    this.libraries = libraries;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("opus", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    int bitrate =
        format.get(Keys.BITRATE, DEFAULT_BITRATE_PER_CHANNEL * format.require(Keys.CHANNEL_COUNT));
    MediaFormat wanted = Speakers.assign(format, Speakers.XIPH).with(Keys.BITRATE, bitrate);
    Engine libopus = libopus();
    return new RescaledEncoder(
        libav.hostAudioEncoder(() -> new OpusEncoder(libopus, wanted), "flt", wanted));
  }

  private Engine libopus() {
    // Its interface has no structs, and the last of the functions that are used came with 1.1.
    return Engine.ofSystem(
            libraries,
            List.of("libopus.so.0"),
            found ->
                found
                    .library()
                    .find("opus_multistream_surround_encoder_create")
                    .map(unused -> Memory.text(found.call("opus_get_version_string"))))
        .orElseGet(() -> new Engine(libraries.load("libopus.so"), Engine.bundled("libopus")));
  }

  @Override
  public Optional<String> engine(String name) {
    return Optional.of(name.endsWith(".encoder") ? libopus().label() : libav.engine());
  }
}
