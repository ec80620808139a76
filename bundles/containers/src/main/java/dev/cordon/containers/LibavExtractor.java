package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.libav.mapping.CodecParameters;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.WorkContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads one file with libavformat. A file that is cut short or damaged gives what it holds. */
final class LibavExtractor implements Extractor {
  /** How far back each further try of a seek looks; the last goes to the start. */
  private static final long[] SEEK_MARGINS_US = {0, 1_000_000, 4_000_000, 16_000_000, 64_000_000};

  private final InputFile file;
  private final WorkContext context;
  private final List<InputTrack> tracks = new ArrayList<>();
  private final AvPacket avPacket = new AvPacket();
  private long originUs;

  /**
   * A container without an index lands between key frames. This track's packets are dropped until
   * the next.
   */
  private int awaitedKeyTrack = -1;

  private LibavExtractor(InputFile file, WorkContext context) {
    this.file = file;
    this.context = context;
  }

  /** Takes over the file. */
  static Extractor open(InputFile file, WorkContext context) {
    LibavExtractor extractor = new LibavExtractor(file, context);
    try {
      extractor.findTracks();
      return extractor;
    } catch (RuntimeException e) {
      extractor.close();
      throw e;
    }
  }

  private void findTracks() {
    HalfFloatWave.prepare(file);
    List<ChannelLayout> stated =
        IntStream.range(0, file.streamCount())
            .mapToObj(index -> ChannelLayout.read(layoutOf(index)))
            .toList();
    // A failure here leaves some track undescribed, and its decoder may still manage.
    if (!context.isGlance() || !describesItsVideo()) {
      Av.AVFORMAT_FIND_STREAM_INFO.status(file.pointer(), 0);
    }
    file.io().check();
    for (int index = 0; index < file.streamCount(); index++) {
      // A decoder that FFmpeg tried in vain has wiped what the container said.
      if (index < stated.size() && ChannelLayout.read(layoutOf(index)).count() == 0) {
        stated.get(index).write(layoutOf(index));
      }
      tracks.add(new InputTrack(file, index));
    }
    if (tracks.isEmpty()) {
      throw MediaException.malformed(
          "it looks like " + file.container() + ", but has no tracks; get the file again");
    }
    // MP4 and Matroska have a timeline that starts at zero. The others' clocks start anywhere.
    boolean hasTimeline =
        file.container().equals(ContainerNames.MP4)
            || file.container().equals(ContainerNames.MATROSKA);
    long startUs = Field.FORMAT_START_TIME.get(file.pointer());
    originUs = hasTimeline || startUs == AvConstants.AV_NOPTS_VALUE ? 0 : startUs;
  }

  /**
   * MP4 and Matroska list their tracks, with all that a video's decoder needs. A cover's size takes
   * a decoder to learn.
   */
  private boolean describesItsVideo() {
    return Set.of(ContainerNames.MP4, ContainerNames.MATROSKA).contains(file.container())
        && IntStream.range(0, file.streamCount())
            .mapToLong(file::stream)
            .anyMatch(
                stream ->
                    (Field.STREAM_DISPOSITION.getInt(stream)
                                & AvConstants.AV_DISPOSITION_ATTACHED_PIC)
                            == 0
                        && Field.PAR_WIDTH.getInt(Field.STREAM_CODECPAR.get(stream)) > 0);
  }

  private long layoutOf(int stream) {
    return Field.PAR_CH_LAYOUT.in(Field.STREAM_CODECPAR.get(file.stream(stream)));
  }

  @Override
  public Contents contents() {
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
    for (int index = 0; index < tracks.size(); index++) {
      tracks.get(index).setSelected(indexes.contains(index));
    }
  }

  @Override
  public Optional<Packet> read() {
    while (readFrame()) {
      int index = Field.PACKET_STREAM_INDEX.getInt(avPacket.pointer());
      if (index >= tracks.size()) {
        context.warn("a track that starts in mid-file is left out");
      } else if (tracks.get(index).isSelected()) {
        if ((Field.PACKET_FLAGS.getInt(avPacket.pointer()) & AvConstants.AV_PKT_FLAG_CORRUPT)
            != 0) {
          context.warn("some packets of track " + index + " are damaged or cut short");
        }
        Optional<Packet> packet = tracks.get(index).take(avPacket);
        if (packet.isPresent() && index == awaitedKeyTrack && !packet.get().isKeyFrame()) {
          continue;
        }
        if (packet.isPresent()) {
          awaitedKeyTrack = index == awaitedKeyTrack ? -1 : awaitedKeyTrack;
          return Optional.of(packet.get().shiftedBy(-originUs));
        }
        context.warn("some packets of track " + index + " are damaged, and are left out");
      }
    }
    return Optional.empty();
  }

  private boolean readFrame() {
    int status;
    do {
      Av.AV_PACKET_UNREF.call(avPacket.pointer());
      status = Av.AV_READ_FRAME.status(file.pointer(), avPacket.pointer());
      file.io().check();
    } while (status == AvError.AGAIN);
    if (status < 0 && status != AvError.END_OF_FILE) {
      context.warn("the rest of the file is damaged or missing (" + AvError.describe(status) + ")");
    }
    return status >= 0;
  }

  /**
   * FFmpeg may land on a later key frame, or on none: its indexes go by decoding time, and some
   * containers have no index. So each landing is checked, and tried again from further back.
   */
  @Override
  public void seekTo(long timeUs) {
    if (!file.seekable()) {
      throw MediaException.unsupported(
          "a stream can't be searched; give a file or a seekable channel");
    }
    int leading = leadingTrack();
    for (long marginUs : SEEK_MARGINS_US) {
      if (timeUs - marginUs > 0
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
        IntStream.range(0, tracks.size())
            .filter(index -> tracks.get(index).isSelected())
            .boxed()
            .toList();
    return selected.stream()
        .filter(index -> tracks.get(index).format().isVideo())
        .findFirst()
        .orElse(selected.isEmpty() ? 0 : selected.getFirst());
  }

  private boolean jump(int track, long timeUs) {
    long ticks = tracks.get(track).timeBase().fromUs(timeUs + originUs);
    return seek(track, Long.MIN_VALUE, ticks, ticks, 0);
  }

  private void rewind(int track) {
    long beforeAll = tracks.get(track).timeBase().fromUs(originUs - SEEK_MARGINS_US[2]);
    if (!seek(track, Long.MIN_VALUE, beforeAll, Long.MAX_VALUE, 0)
        && !seek(-1, 0, 0, 0, AvConstants.AVSEEK_FLAG_BYTE)) {
      throw MediaException.unsupported("this " + file.container() + " file can't be searched");
    }
  }

  private boolean seek(int track, long lowest, long wanted, long highest, int flags) {
    int status =
        Av.AVFORMAT_SEEK_FILE.status(file.pointer(), track, lowest, wanted, highest, flags);
    file.io().check();
    tracks.forEach(InputTrack::flush);
    awaitedKeyTrack = -1;
    return status >= 0;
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
            && !(packet.isDecodeOnly() && tracks.get(track).format().isVideo())
            && packet.timeUs() != Work.NO_TIME
            && packet.timeUs() <= timeUs;
      }
    }
    return false;
  }

  @Override
  public void close() {
    avPacket.close();
    tracks.forEach(InputTrack::close);
    file.close();
  }
}
