package __package__;

import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.ByteSource;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.ExtractorFactory;
import dev.cordon.spi.Muxer;
import dev.cordon.spi.MuxerFactory;
import dev.cordon.spi.WorkContext;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** A container of our own: "PCM8", the sample rate and the channel count, and then the samples. */
@Component
public final class Pcm8Files implements ExtractorFactory, MuxerFactory {
  private static final String NAME = "pcm8";
  private static final int MAGIC = 0x50434d38;
  private static final int HEADER_BYTES = 12;
  private static final int PACKET_SAMPLES = 1024;

  @Override
  public Optional<Extractor> open(ByteSource source, WorkContext context) {
    ByteBuffer header = readFully(source, 0, HEADER_BYTES).asBuffer();
    if (header.remaining() < Integer.BYTES || header.getInt() != MAGIC) {
      return Optional.empty();
    }
    int rateHz = header.remaining() < 2 * Integer.BYTES ? 0 : header.getInt();
    int channels = rateHz <= 0 ? 0 : header.getInt();
    if (channels <= 0 || channels > 8) {
      throw MediaException.malformed("its PCM8 header is damaged; get the file again");
    }
    return Optional.of(new Reader(source, rateHz, channels));
  }

  /** A source may give fewer bytes than were asked for. */
  private static Bytes readFully(ByteSource source, long positionBytes, int sizeBytes) {
    ByteBuffer bytes = ByteBuffer.allocate(sizeBytes);
    for (int count = 1; count > 0 && bytes.hasRemaining(); ) {
      count = source.readInto(positionBytes + bytes.position(), bytes);
    }
    return Bytes.copyOfBuffer(bytes.flip());
  }

  private static final class Reader implements Extractor {
    private final ByteSource source;
    private final int rateHz;
    private final int channels;
    private long nextSample;

    Reader(ByteSource source, int rateHz, int channels) {
      this.source = source;
      this.rateHz = rateHz;
      this.channels = channels;
    }

    @Override
    public Contents contents() {
      return Contents.of(NAME, List.of(MediaFormat.audio(Codecs.TYPE, rateHz, channels)), Map.of());
    }

    @Override
    public void select(Set<Integer> tracks) {}

    @Override
    public Optional<Packet> read() {
      Bytes codes = readFully(source, HEADER_BYTES + nextSample * channels, PACKET_SAMPLES * channels);
      long timeUs = nextSample * 1_000_000 / rateHz;
      int sampleCount = codes.size() / channels;
      nextSample += Math.ceilDiv(codes.size(), channels);
      return sampleCount == 0
          ? Optional.empty()
          : Optional.of(Codecs.packet(codes, timeUs, sampleCount * 1_000_000L / rateHz));
    }

    @Override
    public void seekTo(long timeUs) {
      nextSample = Math.max(0, timeUs) * rateHz / 1_000_000;
    }

    @Override
    public void close() {}
  }

  @Override
  public Optional<Muxer> create(Contents contents, ByteSink sink, WorkContext context) {
    if (!contents.format().get(Keys.CONTAINER, "").equals(NAME)) {
      return Optional.empty();
    }
    if (contents.tracks().size() != 1 || !contents.tracks().getFirst().format().type().equals(Codecs.TYPE)) {
      throw MediaException.unsupported("PCM8 holds one track of " + Codecs.TYPE);
    }
    MediaFormat track = contents.tracks().getFirst().format();
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).putInt(MAGIC);
    header.putInt(track.require(Keys.SAMPLE_RATE)).putInt(track.require(Keys.CHANNEL_COUNT));
    sink.writeFrom(0, header.flip());
    return Optional.of(
        new Muxer() {
          private long positionBytes = HEADER_BYTES;

          @Override
          public void write(Packet packet) {
            sink.writeFrom(positionBytes, packet.data().asBuffer());
            positionBytes += packet.sizeBytes();
          }

          @Override
          public void finish() {}

          @Override
          public void close() {}
        });
  }
}
