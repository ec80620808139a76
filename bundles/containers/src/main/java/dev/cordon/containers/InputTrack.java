package dev.cordon.containers;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.libav.mapping.PacketEdits;
import dev.cordon.media.Bytes;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import java.lang.foreign.Arena;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One stream of an {@link InputFile}, whose packets it puts into Android's conventions. */
final class InputTrack implements AutoCloseable {
  private static final String HEVC_FILTER = "hevc_mp4toannexb";
  private static final Map<String, String> ANNEX_B_FILTERS =
      Map.of("h264", "h264_mp4toannexb", "hevc", HEVC_FILTER);

  private final long stream;
  private final Rational timeBase;
  private final MediaFormat format;
  private final String type;
  private final boolean isXheAac;
  private final boolean hasKeyId;
  private final @Nullable GaplessRange gapless;
  private final @Nullable AdtsClock adtsClock;

  /** The {@code AVBSFContext} that puts start codes in place of lengths, or 0. */
  private long filter;

  private boolean hasGivenPackets;
  private boolean sought;
  private long nextDecodeTimeUs = Work.NO_TIME;
  private final @Nullable OnePageVorbis onePageVorbis;

  InputTrack(InputFile file, int index) {
    stream = file.stream(index);
    timeBase = Rational.unpack(Field.STREAM_TIME_BASE.get(stream));
    long parameters = Field.STREAM_CODECPAR.get(stream);
    SampleEntries.recognize(parameters);
    String name = CodecParameters.codecName(parameters);
    onePageVorbis =
        name.equals("vorbis") && file.container().equals("ogg") ? new OnePageVorbis() : null;
    String filterName = ANNEX_B_FILTERS.get(name);
    if (filterName != null) {
      openFilter(filterName, parameters);
    }
    MediaFormat described =
        (Field.STREAM_DISPOSITION.getInt(stream) & AvConstants.AV_DISPOSITION_ATTACHED_PIC) != 0
            ? CoverArt.describe(stream)
            : describe(file, filter == 0 ? parameters : Field.BSF_PAR_OUT.get(filter));
    gapless = GaplessRange.of(file, stream, described).orElse(null);
    format = gapless == null ? described : described.with(gapless.toFormat());
    type = format.type();
    hasKeyId = tags().containsKey("enc_key_id");
    isXheAac = format.isAudio() && format.has(Keys.CSD_0) && format.get(Keys.PROFILE, 0) == 42;
    adtsClock = file.container().equals(ContainerNames.ADTS) ? new AdtsClock() : null;
  }

  private void openFilter(String name, long parameters) {
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(JAVA_LONG).address();
      Av.AV_BSF_ALLOC.checked(Av.AV_BSF_GET_BY_NAME.lookUp(name), result);
      filter = Memory.get(result);
    }
    Av.AVCODEC_PARAMETERS_COPY.checked(Field.BSF_PAR_IN.get(filter), parameters);
    Field.BSF_TIME_BASE_IN.set(filter, timeBase.pack());
    if (Av.AV_BSF_INIT.status(filter) < 0) {
      // The header is damaged. The other tracks are still good, and the decoder will say what it
      // can.
      close();
    }
  }

  private MediaFormat describe(InputFile file, long parameters) {
    MediaFormat described = CodecParameters.read(parameters);
    if (ANNEX_B_FILTERS.containsKey(CodecParameters.codecName(parameters)) && filter == 0) {
      // What the filter couldn't read is no header, and a copy would be unplayable with it.
      described = described.without(Keys.CSD_0, Keys.CSD_1);
    }
    if (HalfFloatWave.is(file)) {
      described = described.with(Keys.CODED_SAMPLE_FORMAT, CodecNames.HALF_FLOAT);
    }
    if (described.type().equals(MediaTypes.AUDIO_OPUS)) {
      described = described.with(Keys.SAMPLE_RATE, OpusClock.RATE_HZ);
    }
    long durationUs = timeBase.toUs(Field.STREAM_DURATION.get(stream));
    if (durationUs > 0) {
      described = described.with(Keys.DURATION_US, durationUs);
    }
    described = described.with(TrackLabels.read(stream));
    if (!described.isVideo()) {
      return described;
    }
    return described.with(VideoTraits.of(file, stream, parameters));
  }

  MediaFormat format() {
    return format;
  }

  Rational timeBase() {
    return timeBase;
  }

  Map<String, String> tags() {
    return AvOptions.read(Field.STREAM_METADATA.get(stream));
  }

  /** Returns whether it is audio or video, whose packets follow each other without long pauses. */
  boolean keepsTime() {
    return format.isAudio() || format.isVideo();
  }

  /** Returns what the file's clock reads at its first frame, or {@link Work#NO_TIME}. */
  long startUs() {
    return timeBase.toUs(Field.STREAM_START_TIME.get(stream));
  }

  boolean isRead() {
    return Field.STREAM_DISCARD.getInt(stream) != AvConstants.AVDISCARD_ALL;
  }

  void setRead(boolean read) {
    Field.STREAM_DISCARD.setInt(
        stream, read ? AvConstants.AVDISCARD_DEFAULT : AvConstants.AVDISCARD_ALL);
  }

  boolean isEncrypted(AvPacket read) {
    return hasKeyId || read.isEncrypted();
  }

  boolean hasGivenPackets() {
    return hasGivenPackets;
  }

  /** Takes the packet that was read for this track. Returns nothing if it is too damaged to use. */
  Optional<Packet> take(AvPacket read) {
    MediaFormat newHeaders =
        filter != 0 && type.equals(MediaTypes.VIDEO_HEVC)
            ? followNewHeaders(read.newExtradata())
            : MediaFormat.EMPTY;
    if (filter != 0
        && (Av.AV_BSF_SEND_PACKET.status(filter, read.pointer()) < 0
            || Av.AV_BSF_RECEIVE_PACKET.status(filter, read.pointer()) < 0)) {
      Av.AV_PACKET_UNREF.call(read.pointer());
      return Optional.empty();
    }
    hasGivenPackets = true;
    long positionBytes = Field.PACKET_POS.get(read.pointer());
    Packet packet = withDecodeTime(read.take(type, timeBase));
    if (!newHeaders.isEmpty()) {
      packet = PacketEdits.adding(packet, newHeaders);
    }
    if (isXheAac && !packet.data().isEmpty() && packet.data().asBuffer().get() >= 0) {
      // It lacks the usacIndependencyFlag, whatever a file with no table of sync samples implies.
      packet =
          new Packet(
              packet.track(),
              packet.data(),
              packet.timeUs(),
              packet.decodeTimeUs(),
              packet.durationUs(),
              packet.flags() & ~Packet.KEY_FRAME,
              packet.extras());
    }
    if (adtsClock != null) {
      packet = adtsClock.correct(packet);
    }
    if (gapless != null) {
      packet = gapless.mark(packet);
    }
    if (sought && packet.timeUs() > 0 && !packet.extras().has(Keys.ENCODER_DELAY)) {
      // A new decoder would take the track's delay off whichever packet it sees first.
      packet = PacketEdits.adding(packet, MediaFormat.EMPTY.with(Keys.ENCODER_DELAY, 0));
    }
    sought = false;
    return Optional.of(
        onePageVorbis == null ? packet : onePageVorbis.mend(packet, positionBytes, timeBase));
  }

  /** An MP4 track can change its sample description, which the filter for HEVC doesn't notice. */
  private MediaFormat followNewHeaders(byte[] extradata) {
    if (extradata.length == 0) {
      return MediaFormat.EMPTY;
    }
    close();
    long parameters = Av.AVCODEC_PARAMETERS_ALLOC.allocate();
    try {
      CodecParameters.write(parameters, format.with(Keys.CSD_0, Bytes.copyOf(extradata)));
      openFilter(HEVC_FILTER, parameters);
    } finally {
      Av.AVCODEC_PARAMETERS_FREE.free(parameters);
    }
    return filter == 0
        ? MediaFormat.EMPTY
        : CodecParameters.read(Field.BSF_PAR_OUT.get(filter)).only(Keys.CSD_0);
  }

  /**
   * Matroska states no decoding times, and FFmpeg can't infer the first few. A muxer needs them.
   */
  private Packet withDecodeTime(Packet packet) {
    long decodeTimeUs = packet.decodeTimeUs();
    if (decodeTimeUs == Work.NO_TIME && packet.timeUs() != Work.NO_TIME) {
      decodeTimeUs =
          nextDecodeTimeUs != Work.NO_TIME
              ? Math.min(nextDecodeTimeUs, packet.timeUs())
              : packet.timeUs() - format.get(Keys.REORDER_DEPTH, 0) * packet.durationUs();
    }
    nextDecodeTimeUs =
        decodeTimeUs == Work.NO_TIME ? Work.NO_TIME : decodeTimeUs + packet.durationUs();
    return new Packet(
        packet.track(),
        packet.data(),
        packet.timeUs(),
        decodeTimeUs,
        packet.durationUs(),
        packet.flags(),
        packet.extras());
  }

  /** Forgets the packets before a seek. */
  void flush() {
    if (adtsClock != null) {
      adtsClock.reset();
    }
    nextDecodeTimeUs = Work.NO_TIME;
    sought = format.has(Keys.ENCODER_DELAY);
    if (filter != 0) {
      Av.AV_BSF_FLUSH.call(filter);
    }
  }

  @Override
  public void close() {
    if (filter != 0) {
      Av.AV_BSF_FREE.free(filter);
      filter = 0;
    }
  }
}
