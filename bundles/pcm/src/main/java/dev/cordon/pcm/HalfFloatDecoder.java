package dev.cordon.pcm;

import dev.cordon.libav.SampleWriter;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.WorkContext;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.Consumer;

/** Widens the 16-bit floats of IEEE 754. */
final class HalfFloatDecoder implements CodecComponent<Packet, Frame> {
  private final SampleWriter writer;
  private final MediaFormat format;

  HalfFloatDecoder(MediaFormat format, WorkContext context) {
    this.format = format;
    this.writer = new SampleWriter(format, context);
  }

  @Override
  public MediaFormat outputFormat() {
    return writer.rawFormat(format);
  }

  @Override
  public void process(Packet input, Consumer<Frame> output) {
    ShortBuffer halves = input.data().asBuffer().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    float[] samples = new float[halves.remaining()];
    for (int index = 0; index < samples.length; index++) {
      samples[index] = Float.float16ToFloat(halves.get(index));
    }
    writer.write(samples, format, input, output);
  }

  @Override
  public void flush() {
    writer.flush();
  }
}
