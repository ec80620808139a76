package dev.cordon.opus;

import dev.cordon.libav.Libav;
import dev.cordon.libav.Speakers;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.CodecFactory;
import dev.cordon.spi.RunsInWorker;
import dev.cordon.spi.WorkContext;
import java.util.Map;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** Decodes and encodes Opus with libopus. */
@Component
@RunsInWorker
public final class OpusCodecs implements CodecFactory {
  private static final int DEFAULT_BITRATE_PER_CHANNEL = 56_000;

  private final Libav libav;

  @Activate
  public OpusCodecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("libopus", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    int bitrate =
        format.get(Keys.BITRATE, DEFAULT_BITRATE_PER_CHANNEL * format.require(Keys.CHANNEL_COUNT));
    Map<String, String> options =
        Map.of(
            "vbr",
            BitrateMode.requestedBy(format) == BitrateMode.CBR ? "off" : "on",
            // Left to choose, FFmpeg swaps the speakers of 5.0 and 6.1.
            "mapping_family",
            format.require(Keys.CHANNEL_COUNT) > 2 ? "1" : "0");
    return new RescaledEncoder(
        libav.openAudioEncoder(
            "libopus",
            "flt",
            options,
            Speakers.assign(format, Speakers.XIPH).with(Keys.BITRATE, bitrate)));
  }
}
