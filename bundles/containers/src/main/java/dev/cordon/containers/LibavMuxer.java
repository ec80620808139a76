package dev.cordon.containers;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.util.Objects.requireNonNull;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.AvOptions;
import dev.cordon.libav.ffi.Callback;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.ffi.Memory;
import dev.cordon.libav.ffi.Rational;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.libav.mapping.OpusClock;
import dev.cordon.libav.mapping.TrackKeys;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.spi.ByteSink;
import dev.cordon.spi.Muxer;
import dev.cordon.spi.NativeCalls;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes one file with libavformat. */
final class LibavMuxer implements Muxer {

  private static final Rational MILLISECONDS = new Rational(1, 1000);
  private static final long JUST_UNDER_HALF_A_MILLISECOND_US = 499;

  /** To put an MP4's index first, FFmpeg opens its own output for reading. */
  private static final Map<Long, ByteSink> SINKS = new ConcurrentHashMap<>();

  private static final long OPEN_FOR_READING =
      Callback.pointerTo(
          (context, result, unused) -> {
            Memory.set(result, HostIo.readingBack(requireNonNull(SINKS.get(context))).pointer());
            return 0;
          });
  private static final long CLOSE_AFTER_READING =
      Callback.pointerTo(
          (context, io, unused) -> {
            HostIo.of(io).close();
            return 0;
          });

  private final Contents contents;
  private final long pointer;
  private final HostIo io;
  private final AvPacket avPacket = new AvPacket();
  private final String muxer;

  private final boolean fragmented;
  private final Map<Integer, HevcDescriptions> hevcDescriptions = new HashMap<>();
  private final Map<Integer, SubtitleWriter> subtitles = new HashMap<>();

  private final @Nullable AdtsGaplessTag gaplessTag;

  /** Each track's {@code AVStream}, and its place among them. A cover may have neither. */
  private final long[] streams;

  private final int[] streamIndexes;
  private final long[] lastDecodeTicks;

  private LibavMuxer(MuxerChoice choice, Contents contents, ByteSink sink) {
    this.contents = contents;
    this.muxer = choice.name();
    this.fragmented = choice.fragmented();
    this.gaplessTag =
        muxer.equals(ContainerNames.ADTS) && sink.isSeekable()
            ? new AdtsGaplessTag(contents.tracks().getFirst().format(), sink)
            : null;
    try (Arena arena = Arena.ofConfined()) {
      long result = arena.allocate(JAVA_LONG).address();
      Av.AVFORMAT_ALLOC_OUTPUT_CONTEXT2.checked(
          result,
          0,
          NativeCalls.string(arena, muxer).address(),
          NativeCalls.string(arena, "output").address());
      pointer = Memory.get(result);
    }
    io = HostIo.writing(sink);
    SINKS.put(pointer, sink);
    Field.FORMAT_PB.set(pointer, io.pointer());
    Field.FORMAT_IO_OPEN.set(pointer, OPEN_FOR_READING);
    Field.FORMAT_IO_CLOSE2.set(pointer, CLOSE_AFTER_READING);
    streams = new long[contents.tracks().size()];
    lastDecodeTicks = new long[streams.length];
    streamIndexes = new int[streams.length];
    Arrays.fill(lastDecodeTicks, Long.MIN_VALUE);
  }

  static Muxer open(MuxerChoice choice, Contents contents, ByteSink sink) {
    LibavMuxer muxer = new LibavMuxer(choice, contents, sink);
    try {
      muxer.writeHeader(choice.options());
      return muxer;
    } catch (RuntimeException e) {
      muxer.close();
      throw e;
    }
  }

  private void writeHeader(Map<String, String> options) {
    for (Track track : contents.tracks()) {
      streamIndexes[track.index()] = Field.FORMAT_NB_STREAMS.getInt(pointer);
      if (!track.format().has(Keys.COVER_ART)) {
        streams[track.index()] =
            addStream(
                track.index(), VideoHeaders.inHeader(muxer, OpusClock.stored(track.format())));
      } else if (!fragmented) {
        // FFmpeg makes a broken video track of a fragmented file's cover.
        streams[track.index()] = CoverArt.add(pointer, muxer, track.format());
      }
    }
    AvOptions.write(Field.FORMAT_METADATA.in(pointer), contents.tags());
    if (gaplessTag != null) {
      AvOptions.write(Field.FORMAT_METADATA.in(pointer), AdtsGaplessTag.PLACEHOLDER);
    }
    AvOptions.set(pointer, options);
    check(
        Av.AVFORMAT_WRITE_HEADER.status(pointer, 0),
        contents.format().require(Keys.CONTAINER)
            + " can't hold "
            + contents.tracks().stream().map(track -> track.format().type()).toList());
    if (muxer.equals(ContainerNames.WEBVTT)) {
      contents.format().get(TrackKeys.TRANSPORT_START_US).ifPresent(this::writeTimestampMap);
    }
    for (Track track : contents.tracks()) {
      if (track.format().has(Keys.COVER_ART) && streams[track.index()] != 0) {
        send(
            Packet.of(track.format().require(Keys.COVER_ART), 0, Packet.KEY_FRAME)
                .withTrack(track.index()));
      }
    }
  }

  /** RFC 8216, 3.5. FFmpeg has just written the first line of a WebVTT file's header. */
  private void writeTimestampMap(long transportStartUs) {
    String line =
        "X-TIMESTAMP-MAP=LOCAL:00:00:00.000,MPEGTS:"
            + new Rational(1, MuxerChoice.VIDEO_TIME_SCALE).fromUs(transportStartUs)
            + "\n";
    try (Arena arena = Arena.ofConfined()) {
      Av.AVIO_WRITE.call(io.pointer(), NativeCalls.string(arena, line).address(), line.length());
    }
  }

  private long addStream(int track, MediaFormat format) {
    long stream = Av.AVFORMAT_NEW_STREAM.allocate(pointer, 0);
    long parameters = Field.STREAM_CODECPAR.get(stream);
    TrackLabels.write(stream, format);
    if (format.type().startsWith("text/")) {
      SubtitleWriter writer = new SubtitleWriter(format, cue -> send(cue.withTrack(track)));
      subtitles.put(track, writer);
      writer.describe(parameters);
      Field.STREAM_TIME_BASE.set(stream, MILLISECONDS.pack());
      return stream;
    }
    CodecParameters.write(parameters, format);
    int ticksPerSecond =
        format.isVideo()
            ? format.get(Keys.TIME_SCALE, MuxerChoice.VIDEO_TIME_SCALE)
            : format.require(Keys.SAMPLE_RATE);
    Field.STREAM_TIME_BASE.set(stream, new Rational(1, ticksPerSecond).pack());
    Field.STREAM_SAMPLE_ASPECT_RATIO.set(stream, Field.PAR_SAMPLE_ASPECT_RATIO.get(parameters));
    Field.STREAM_AVG_FRAME_RATE.set(stream, Field.PAR_FRAMERATE.get(parameters));
    if (SampleEntries.isHvc1(muxer, format)) {
      SampleEntries.setHvc1(muxer, format, parameters);
      hevcDescriptions.put(track, new HevcDescriptions(format, fragmented));
    }
    if (format.get(Keys.HAS_ALPHA, 0) == 1) {
      AvOptions.write(Field.STREAM_METADATA.in(stream), VideoHeaders.alphaTags(muxer, format));
    }
    return stream;
  }

  @Override
  public void write(Packet packet) {
    if (packet.extras().has(TrackKeys.ENDS_SEGMENT)) {
      endSegment();
      return;
    }
    SubtitleWriter subtitle = subtitles.get(packet.track());
    if (subtitle != null) {
      subtitle.write(packet);
      return;
    }
    MediaFormat format = contents.tracks().get(packet.track()).format();
    if (packet.extras().has(Keys.MIME)
        && !packet
            .extras()
            .only(Keys.CSD_0, Keys.CSD_1)
            .equals(format.only(Keys.CSD_0, Keys.CSD_1))) {
      throw MediaException.unsupported(
          "track "
              + packet.track()
              + " changes its format on the way, so it can't be copied; name a codec for it");
    }
    // Containers can mark padding only in the last packet, so one that is all padding must go.
    if (format.has(Keys.COVER_ART)
        || (packet.durationUs() == 0
            && packet.extras().get(Keys.ENCODER_PADDING, 0) > 0
            && packet.timeUs() > 0)) {
      return;
    }
    if (gaplessTag != null) {
      gaplessTag.count(packet);
    }
    HevcDescriptions descriptions = hevcDescriptions.get(packet.track());
    send(
        descriptions == null
            ? VideoHeaders.inStream(muxer, format, packet)
            : descriptions.announce(packet));
  }

  /** Writes all that is held back, and has the next segment start with the stream's tables. */
  private void endSegment() {
    String failure = "a segment can't be completed";
    check(Av.AV_INTERLEAVED_WRITE_FRAME.status(pointer, 0), failure);
    check(Av.AV_WRITE_FRAME.status(pointer, 0), failure);
    Av.AVIO_FLUSH.call(io.pointer());
    io.check();
    AvOptions.set(pointer, Map.of("mpegts_flags", "+resend_headers"));
  }

  private void send(Packet packet) {
    int track = packet.track();
    MediaFormat format = contents.tracks().get(track).format();
    Rational timeBase = Rational.unpack(Field.STREAM_TIME_BASE.get(streams[track]));
    // Matroska counts whole milliseconds. A picture's time is rounded up, so that it never shows
    // early, and whatever pairs the result with its source by time finds the same picture.
    boolean roundsUp = format.isVideo() && timeBase.equals(MILLISECONDS);
    avPacket.set(
        roundsUp ? packet.shiftedBy(JUST_UNDER_HALF_A_MILLISECOND_US) : packet,
        format.type(),
        timeBase);
    Field.PACKET_STREAM_INDEX.setInt(avPacket.pointer(), streamIndexes[track]);
    if (!packet.data().isEmpty()) {
      orderTimes(track, avPacket.pointer());
    }
    check(
        Av.AV_INTERLEAVED_WRITE_FRAME.status(pointer, avPacket.pointer()),
        "a packet of track " + track + " can't be written");
  }

  /**
   * Containers demand decoding times that rise. Real files repeat some, and rounding repeats more.
   * Only cues may start together.
   */
  private void orderTimes(int track, long packet) {
    long presented = Field.PACKET_PTS.get(packet);
    long decoded =
        Field.PACKET_DTS.get(packet) == AvConstants.AV_NOPTS_VALUE
            ? presented
            : Field.PACKET_DTS.get(packet);
    if (decoded == AvConstants.AV_NOPTS_VALUE) {
      decoded =
          lastDecodeTicks[track] == Long.MIN_VALUE
              ? 0
              : lastDecodeTicks[track] + Field.PACKET_DURATION.get(packet);
    }
    lastDecodeTicks[track] =
        Math.max(decoded, lastDecodeTicks[track] + (subtitles.containsKey(track) ? 0 : 1));
    Field.PACKET_DTS.set(packet, lastDecodeTicks[track]);
    Field.PACKET_PTS.set(packet, Math.max(presented, lastDecodeTicks[track]));
  }

  @Override
  public void finish() {
    subtitles.values().forEach(SubtitleWriter::finish);
    check(Av.AV_WRITE_TRAILER.status(pointer), "the file can't be completed");
    if (gaplessTag != null) {
      gaplessTag.fillIn();
    }
  }

  private void check(int status, String what) {
    io.check();
    AvError.check(status, MediaException.Kind.UNSUPPORTED, what);
  }

  @Override
  public void close() {
    subtitles.values().forEach(SubtitleWriter::close);
    avPacket.close();
    SINKS.remove(pointer);
    Av.AVFORMAT_FREE_CONTEXT.call(pointer);
    io.close();
  }
}
