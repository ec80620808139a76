package dev.cordon.libav.codec;

import dev.cordon.libav.Device;
import dev.cordon.libav.encoder.EncoderRecipe;
import dev.cordon.libav.encoder.PictureEncoder;
import dev.cordon.libav.encoder.RateDial;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import java.util.function.Consumer;

/**
 * One of FFmpeg's hardware encoders. Its own rate control is left alone, and a new bitrate starts
 * it anew: FFmpeg's VA-API encoders read the rate once, and its NVENC ones would reset themselves.
 */
final class DeviceEncoder implements PictureEncoder, RateDial {
  private final EncoderRecipe recipe;
  private final DeviceFrames frames;
  private final MediaFormat format;
  private MediaFormat wanted;
  private RecipeEncoder encoder;
  private boolean rateChanged;
  private MediaFormat nextExtras = MediaFormat.EMPTY;

  DeviceEncoder(Device device, EncoderRecipe recipe, MediaFormat wanted) {
    this.recipe = recipe;
    this.wanted = wanted;
    this.frames = new DeviceFrames(device, wanted);
    try {
      encoder = new RecipeEncoder(recipe, wanted, 1, frames::attachTo);
    } catch (RuntimeException e) {
      frames.close();
      throw e;
    }
    boolean deep = wanted.require(Keys.CODED_PIXEL_FORMAT).equals(PixelFormat.P010.label());
    format =
        encoder
            .format()
            .with(Keys.CODED_PIXEL_FORMAT, (deep ? PixelFormat.I420P10 : PixelFormat.I420).label());
  }

  @Override
  public MediaFormat format() {
    return format;
  }

  @Override
  public Rational timeBase() {
    return encoder.timeBase();
  }

  @Override
  public RateDial dial() {
    return this;
  }

  @Override
  public void aim(long avFrame, int bitrate, long intervalUs) {}

  @Override
  public void retarget(int bitrate) {
    rateChanged |= bitrate != wanted.get(Keys.BITRATE, 0);
    wanted = wanted.with(Keys.BITRATE, bitrate);
  }

  @Override
  public void encode(long avFrame, Consumer<Packet> output) {
    try {
      encodeOnDevice(avFrame, output);
    } catch (MediaException e) {
      throw e.kind() != MediaException.Kind.UNSUPPORTED
          ? e
          : new MediaException(
              e.kind(),
              "the device could not encode a frame ("
                  + e.getMessage()
                  + "); try again, or name a software encoder",
              e);
    }
  }

  private void encodeOnDevice(long avFrame, Consumer<Packet> output) {
    Consumer<Packet> withExtras =
        packet -> {
          output.accept(packet.withExtras(packet.extras().with(nextExtras)));
          nextExtras = MediaFormat.EMPTY;
        };
    if (rateChanged && avFrame != 0) {
      rateChanged = false;
      encoder.encode(0, withExtras);
      RecipeEncoder next = new RecipeEncoder(recipe, wanted, 1, frames::attachTo);
      MediaFormat codecData = next.format().only(Keys.CSD_0, Keys.CSD_1);
      nextExtras =
          codecData.equals(encoder.format().only(Keys.CSD_0, Keys.CSD_1))
              ? MediaFormat.EMPTY
              : codecData;
      encoder.close();
      encoder = next;
    }
    encoder.encode(avFrame == 0 ? 0 : frames.upload(avFrame), withExtras);
  }

  @Override
  public void close() {
    encoder.close();
    frames.close();
  }
}
