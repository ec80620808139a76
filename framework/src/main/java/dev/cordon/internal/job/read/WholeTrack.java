package dev.cordon.internal.job.read;

import dev.cordon.AudioSamples;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Gathers all of an audio track's samples, as far as the heap has room. */
public final class WholeTrack implements AudioSamples {
  /** The samples are on the heap twice for a moment, which then takes half of it. */
  private static final long MAX_BYTES =
      Math.min(Runtime.getRuntime().maxMemory() / 4, (Integer.MAX_VALUE - 8L) * Float.BYTES);

  private static final int PART_VALUES = 1 << 16;

  private final String name;
  private float[] values = new float[0];
  private MediaFormat shape = MediaFormat.EMPTY;
  private List<String> warnings = List.of();

  private WholeTrack(String name) {
    this.name = name;
  }

  public static AudioSamples read(
      String name, ReadOptions options, Function<ReadOptions, FrameReader<AudioFrame>> readers) {
    MediaFormat asked = options.decoderSettings();
    MediaFormat usual = MediaFormat.EMPTY.with(Keys.PCM_ENCODING, PcmEncoding.F32.code());
    if (!asked.has(Keys.SAMPLE_RATE) || !asked.has(Keys.CHANNEL_COUNT)) {
      usual = usual.with(Keys.FIXED_OUTPUT_FORMAT, 1);
    }
    WholeTrack track = new WholeTrack(name);
    try (FrameReader<AudioFrame> reader =
        readers.apply(options.withDecoderSettings(usual.with(asked)))) {
      track.gather(reader);
    } catch (OutOfMemoryError e) {
      // Other jobs share the heap. What this one took of it is free again by now.
      throw track.tooLong("the heap has free");
    }
    return track;
  }

  private void gather(FrameReader<AudioFrame> reader) {
    List<FloatBuffer> parts = new ArrayList<>(List.of(FloatBuffer.allocate(0)));
    long count = 0;
    for (AudioFrame frame : reader) {
      checkShape(frame);
      count += (long) frame.sampleCount() * frame.channelCount();
      if (count * Float.BYTES > MAX_BYTES) {
        throw tooLong("the " + (MAX_BYTES >> 20) + " MiB that one array may take of this heap");
      }
      float[] next = frame.toFloats();
      if (parts.getLast().remaining() < next.length) {
        parts.add(FloatBuffer.allocate(Math.max(PART_VALUES, next.length)));
      }
      parts.getLast().put(next);
    }
    if (shape.isEmpty()) {
      throw MediaException.malformed(name + ": its track holds no audio; get the file again");
    }
    FloatBuffer whole = FloatBuffer.allocate((int) count);
    parts.forEach(part -> whole.put(part.flip()));
    values = whole.array();
    warnings = reader.warnings();
  }

  private void checkShape(AudioFrame frame) {
    if (shape.isEmpty()) {
      shape = frame.format();
    } else if (frame.sampleRateHz() != sampleRateHz() || frame.channelCount() != channelCount()) {
      throw MediaException.unsupported(
          name + ": its sample rate or its channels change on the way; ask for both");
    }
  }

  private MediaException tooLong(String room) {
    return new MediaException(
        MediaException.Kind.LIMIT,
        name
            + ": its samples take more than "
            + room
            + "; ask for a lower rate or fewer channels, use readAudio, or raise -Xmx");
  }

  @Override
  public float[] values() {
    return values;
  }

  @Override
  public int sampleRateHz() {
    return shape.require(Keys.SAMPLE_RATE);
  }

  @Override
  public int channelCount() {
    return shape.require(Keys.CHANNEL_COUNT);
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
