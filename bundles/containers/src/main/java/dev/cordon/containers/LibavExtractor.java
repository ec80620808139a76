package dev.cordon.containers;

import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.AvcUnits;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.WorkContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads one file with libavformat. A file that is cut short or damaged gives what it holds. */
final class LibavExtractor implements Extractor {
  /** How far back each further try of a seek looks; the last goes to the start. */
  private static final long[] SEEK_MARGINS_US = {0, 1_000_000, 4_000_000, 16_000_000, 64_000_000};

  /** More than any delay and padding. */
  private static final long MISSED_US = 300_000;

  /** After a seek, FFmpeg puts RealMedia's interleaved audio together wrongly. */
  private static final Set<String> READ_FROM_THE_START = Set.of("realmedia");

  private final WorkContext context;
  private final Map<Integer, Long> startOffsetsUs;
  private Demuxer demuxer;
  private Timeline timeline;

  /** A glance at the first picture needs none, so there it waits for a seek. */
  private Optional<Survey> survey = Optional.empty();

  private boolean surveyed;
  private long reachedUs = Long.MAX_VALUE;

  /**
   * A container without an index lands between key frames. This track's packets are dropped until
   * the next.
   */
  private int awaitedKeyTrack = -1;

  private LibavExtractor(Demuxer demuxer, WorkContext context) {
    this.demuxer = demuxer;
    this.context = context;
    this.timeline = Origins.timelineOf(demuxer);
    this.startOffsetsUs = timeline.offsetsUs();
    demuxer.warnTo(context::warn);
    if (!context.isGlance()) {
      surveyOnce();
    }
  }

  /** Takes over the file. */
  static Extractor open(InputFile file, WorkContext context) {
    Demuxer demuxer = Demuxer.open(file, context.isGlance());
    try {
      return new LibavExtractor(demuxer, context);
    } catch (RuntimeException e) {
      demuxer.close();
      throw e;
    }
  }

  private void surveyOnce() {
    if (!surveyed) {
      survey = Survey.ifNeeded(demuxer.file());
      surveyed = true;
    }
  }

  @Override
  public Contents contents() {
    Contents stated = statedContents();
    return survey
        .map(found -> found.correct(stated, demuxer.file().source().sizeBytes().orElse(0)))
        .orElse(stated);
  }

  private Contents statedContents() {
    InputFile file = demuxer.file();
    List<InputTrack> tracks = demuxer.tracks();
    Map<String, String> tags = TagNames.unified(file.tags());
    if (file.container().equals(ContainerNames.OGG)) {
      tags.putAll(TagNames.unified(tracks.getFirst().tags()));
    }
    Contents contents =
        Contents.of(file.container(), tracks.stream().map(InputTrack::format).toList(), tags);
    MediaFormat format =
        CodecParameters.withPositive(
            contents.format(), Keys.BITRATE, Field.FORMAT_BIT_RATE.get(file.pointer()));
    // Only a track's own length leaves out the delay and padding that a tag declares.
    long durationUs =
        tracks.stream().filter(track -> !track.format().has(Keys.COVER_ART)).count() == 1
                && tags.containsKey(ITunesGapless.TAG)
            ? tracks.getFirst().format().get(Keys.DURATION_US, 0L)
            : Field.FORMAT_DURATION.get(file.pointer());
    return new Contents(
        durationUs > 0 ? format.with(Keys.DURATION_US, durationUs) : format,
        contents.tracks(),
        tags);
  }

  @Override
  public void select(Set<Integer> indexes) {
    demuxer.select(indexes);
  }

  @Override
  public Optional<Packet> read() {
    for (Optional<Packet> next = timeline.read(); next.isPresent(); next = timeline.read()) {
      Packet packet = next.get();
      boolean awaited = packet.track() == awaitedKeyTrack;
      if (demuxer.isSelected(packet.track()) && (!awaited || packet.isKeyFrame())) {
        awaitedKeyTrack = awaited ? -1 : awaitedKeyTrack;
        reachedUs =
            packet.timeUs() == Work.NO_TIME
                ? Long.MAX_VALUE
                : packet.timeUs() + packet.durationUs();
        return next;
      }
    }
    if (endsBeforeItsHeaderSays()) {
      context.warn(CutShort.WARNING);
    }
    return Optional.empty();
  }

  /**
   * Bare frames of sound have nothing else to tell by. A length that FFmpeg guessed from the
   * bitrate says nothing.
   */
  private boolean endsBeforeItsHeaderSays() {
    return Set.of(ContainerNames.MP3, "flac").contains(demuxer.file().container())
        && Field.FORMAT_DURATION_ESTIMATION_METHOD.getInt(demuxer.file().pointer())
            == AvConstants.AVFMT_DURATION_FROM_STREAM
        && reachedUs < Field.FORMAT_DURATION.get(demuxer.file().pointer()) - MISSED_US;
  }

  /**
   * FFmpeg may land on a later key frame, or on none: its indexes go by decoding time, and some
   * containers have no index. So each landing is checked, and tried again from further back.
   */
  @Override
  public void seekTo(long timeUs) {
    if (!demuxer.file().seekable()) {
      throw MediaException.unsupported(
          "a stream can't be searched; give a file or a seekable channel");
    }
    surveyOnce();
    // Damage counts only where it is read for good.
    demuxer.warnTo(unused -> {});
    try {
      seek(leadingTrack(), timeUs);
    } finally {
      demuxer.warnTo(context::warn);
    }
  }

  private void seek(int leading, long timeUs) {
    for (long marginUs : SEEK_MARGINS_US) {
      if (timeUs - marginUs > 0
          && !READ_FROM_THE_START.contains(demuxer.file().container())
          && jump(leading, timeUs - marginUs)
          && reachesKeyFrameBy(leading, timeUs)) {
        jump(leading, timeUs - marginUs);
        awaitedKeyTrack = leading;
        return;
      }
    }
    rewind(leading);
  }

  private int leadingTrack() {
    List<Integer> selected =
        IntStream.range(0, demuxer.tracks().size()).filter(demuxer::isSelected).boxed().toList();
    return selected.stream()
        .filter(index -> demuxer.tracks().get(index).format().isVideo())
        .findFirst()
        .orElse(selected.isEmpty() ? 0 : selected.getFirst());
  }

  private boolean jump(int track, long timeUs) {
    Optional<Survey.Landmark> landmark = survey.flatMap(found -> found.landmarkFor(timeUs));
    if (landmark.isPresent() && landmark.get().positionBytes() == 0) {
      rewind(track);
      return true;
    }
    if (landmark.isPresent()) {
      resume(landmark.get().offsetsUs(), landmark.get().timeUs());
      return demuxer.seekToByte(landmark.get().positionBytes());
    }
    resume(startOffsetsUs, Work.NO_TIME);
    return demuxer.seekToTime(track, clockUs(track, timeUs), /* orLater= */ false);
  }

  private void rewind(int track) {
    resume(startOffsetsUs, 0);
    // FFmpeg would go to the video's first key frame, and so pass the audio before a late one.
    if (demuxer.tracks().stream().anyMatch(other -> other.format().isVideo())
        || demuxer.file().isTransport()
        || survey.isPresent()
        || READ_FROM_THE_START.contains(demuxer.file().container())) {
      reopen();
    } else if (!demuxer.seekToTime(track, clockUs(track, -SEEK_MARGINS_US[2]), /* orLater= */ true)
        && !demuxer.seekToByte(0)) {
      throw MediaException.unsupported(
          "this " + demuxer.file().container() + " file can't be searched");
    }
  }

  private void reopen() {
    Demuxer fresh = Demuxer.open(demuxer.file().reopen(), context.isGlance());
    fresh.select(demuxer.selected());
    demuxer.close();
    demuxer = fresh;
    timeline = Origins.timelineOf(fresh);
  }

  private long clockUs(int track, long timeUs) {
    return timeUs - startOffsetsUs.getOrDefault(track, 0L);
  }

  private void resume(Map<Integer, Long> offsetsUs, long timeUs) {
    timeline.resume(offsetsUs, timeUs);
    reachedUs = Long.MAX_VALUE;
    awaitedKeyTrack = -1;
  }

  private boolean reachesKeyFrameBy(int track, long timeUs) {
    for (Optional<Packet> next = read(); next.isPresent(); next = read()) {
      Packet packet = next.get();
      if (packet.track() == track
          && (packet.isKeyFrame()
              || packet.timeUs() == Work.NO_TIME
              || packet.decodeTimeUs() > timeUs)) {
        // One that an edit leaves out may lie past the edit's end, with no picture to follow.
        return packet.isKeyFrame()
            && !(packet.isDecodeOnly() && demuxer.tracks().get(track).format().isVideo())
            && packet.timeUs() != Work.NO_TIME
            && packet.timeUs() <= timeUs
            && isWholeBy(packet, timeUs);
      }
    }
    return false;
  }

  /**
   * In H.264, a key frame may only begin a refresh, and the decoder gives nothing until its end.
   */
  private boolean isWholeBy(Packet keyFrame, long timeUs) {
    if (!demuxer.tracks().get(keyFrame.track()).format().type().equals(MediaTypes.VIDEO_AVC)) {
      return true;
    }
    for (int left = AvcUnits.recoveryFrameCount(keyFrame.data()); left > 0; ) {
      Packet packet = read().orElse(null);
      if (packet == null || (packet.track() == keyFrame.track() && packet.timeUs() > timeUs)) {
        return false;
      }
      left -= packet.track() == keyFrame.track() && AvcUnits.isReference(packet.data()) ? 1 : 0;
    }
    return true;
  }

  @Override
  public void close() {
    demuxer.close();
  }
}
