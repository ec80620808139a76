package dev.cordon.aac.loudness;

import dev.cordon.aac.syntax.AudioConfig;
import dev.cordon.aac.syntax.BitReader;
import dev.cordon.aac.syntax.RawDataBlock;
import dev.cordon.aac.syntax.UsacConfig;
import dev.cordon.aac.syntax.UsacFrame;
import dev.cordon.libav.LoudnessRequest;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.spi.WorkContext;
import java.util.function.Function;

/**
 * Takes each access unit's metadata, and then changes the sound that was decoded from it. Where a
 * stream has both kinds of metadata, MPEG-D's wins (CDD 5.1.2).
 */
public final class LoudnessStage implements RawDataBlock.Listener {
  private final LoudnessRequest request;
  private final WorkContext context;
  private final Function<String, MediaException> refusal;
  private final Mpeg4Gains mpeg4;
  private final MpegDGains mpegD;
  private final Limiter limiter = new Limiter();
  private boolean sawSound;

  /** Creates a stage whose {@code refusal} words the failure for what it can't apply. */
  public LoudnessStage(
      LoudnessRequest request, WorkContext context, Function<String, MediaException> refusal) {
    this.request = request;
    this.context = context;
    this.refusal = refusal;
    this.mpeg4 = new Mpeg4Gains(request, this::beyondReach);
    this.mpegD = new MpegDGains(request, this::beyondReach);
  }

  /** A default that can't be honoured is worth a warning. A key that was set is an error. */
  private void beyondReach(String reason) {
    if (request.explicit()) {
      throw refusal.apply(reason);
    }
    context.warn("its dynamic range is left as it was coded, since " + reason);
  }

  /** Takes a configuration, and throws if its metadata can't be applied as was asked. */
  public void configure(AudioConfig config) {
    if (config.usac().isPresent()) {
      UsacConfig usac = config.usac().get();
      try {
        mpegD.configure(usac.drc().map(BitReader::rest), usac.loudness().map(BitReader::rest));
      } catch (BitReader.BadSyntaxException e) {
        beyondReach("its loudness metadata can't be read");
      }
      if (mpegD.compresses() && !usac.gainsComeFirst()) {
        beyondReach("its gains lie behind its sound");
      }
    } else if (!RawDataBlock.canRead(config)) {
      beyondReach("the loudness metadata of its profile can't be read");
    }
  }

  /** Takes the gains of a frame of xHE-AAC. */
  public void read(UsacFrame frame) {
    frame.gains().ifPresent(mpegD::setGains);
  }

  @Override
  public void onDynamicRange(BitReader bits) {
    mpeg4.readDynamicRange(bits);
  }

  @Override
  public void onAncillaryData(BitReader bits) {
    mpeg4.readAncillaryData(bits);
  }

  @Override
  public void onUniDrc(BitReader bits) {
    mpegD.readInBand(bits);
  }

  /** Changes interleaved samples in place. */
  public void apply(float[] samples, MediaFormat format) {
    sawSound = true;
    if (mpegD.isPresent() || mpeg4.isPresent()) {
      FrameShape shape = FrameShape.of(samples, format);
      if (mpegD.isPresent()) {
        mpegD.apply(samples, shape);
      } else {
        mpeg4.apply(samples, shape);
      }
      limiter.apply(samples, shape);
    }
  }

  /** Takes the end of the stream, and says if a key of the format found nothing to work with. */
  public void finish(MediaFormat format) {
    if (!request.explicit() || !sawSound) {
      return;
    }
    if (!mpegD.isPresent() && !mpeg4.isPresent()) {
      context.warn("it has no loudness metadata, so its level is as it was coded");
    } else if (request.normalizes()
        && !(mpegD.isPresent() ? mpegD.statesLevel() : mpeg4.statesLevel())) {
      context.warn("it doesn't state its loudness, so it is not brought to the target level");
    } else if (format.get(Keys.AAC_DRC_EFFECT_TYPE, 0) > 0 && !mpegD.compresses()) {
      context.warn("it has no MPEG-D set for that effect, so none is applied");
    } else if (format.get(Keys.AAC_DRC_HEAVY_COMPRESSION, 0) == 1
        && !mpegD.isPresent()
        && !mpeg4.hadHeavyGains()) {
      context.warn("it has no gains for heavy compression, so only its light ones count");
    }
  }

  public void flush() {
    mpeg4.flush();
    mpegD.flush();
    limiter.flush();
  }
}
