package dev.cordon.vp9;

import dev.cordon.libav.Libav;
import dev.cordon.libav.RateControl;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Frame;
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

/** Decodes VP9 with FFmpeg, and encodes it with libvpx. */
@Component
@RunsInWorker
public final class Vp9Codecs implements CodecFactory {
  private static final int BEST_QUANTIZER = 10;
  private static final int WORST_QUANTIZER = 63;

  private final Libav libav;

  @Activate
  public Vp9Codecs(@Reference Libav libav) {
    this.libav = libav;
  }

  @Override
  public CodecComponent<Packet, Frame> createDecoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openDecoder("vp9", format, context);
  }

  @Override
  public CodecComponent<Frame, Packet> createEncoder(
      String name, MediaFormat format, WorkContext context) {
    return libav.openVideoEncoder("libvpx-vp9", Vp9Codecs::options, format, context);
  }

  private static Map<String, String> options(MediaFormat format) {
    RateControl rate = RateControl.of(format);
    Map<String, String> options = rate.options();
    options.putAll(Map.of("deadline", "good", "cpu-used", "4", "row-mt", "1"));
    if (rate.mode() == BitrateMode.CQ) {
      options.put("crf", Integer.toString(rate.quantizer(BEST_QUANTIZER, WORST_QUANTIZER)));
    }
    return options;
  }
}
