package dev.cordon.containers;

import dev.cordon.libav.ffi.Av;
import dev.cordon.libav.ffi.AvConstants;
import dev.cordon.libav.ffi.AvError;
import dev.cordon.libav.ffi.Field;
import dev.cordon.libav.mapping.AvPacket;
import dev.cordon.libav.mapping.ChannelLayout;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tracks of an {@link InputFile}, and their packets by the file's own clock. */
final class Demuxer implements AutoCloseable {
  private final InputFile file;
  private final List<InputTrack> tracks = new ArrayList<>();
  private final AvPacket avPacket = new AvPacket();
  private Consumer<String> warn = unused -> {};
  private Set<Integer> selected = Set.of();
  private long positionBytes;

  private Demuxer(InputFile file) {
    this.file = file;
  }

  /** Takes over the file. At a {@code glance}, it decodes no more than one picture needs. */
  static Demuxer open(InputFile file, boolean glance) {
    Demuxer demuxer = new Demuxer(file);
    try {
      demuxer.findTracks(glance);
      return demuxer;
    } catch (RuntimeException e) {
      demuxer.close();
      throw e;
    }
  }

  private void findTracks(boolean glance) {
    HalfFloatWave.prepare(file);
    List<ChannelLayout> stated =
        IntStream.range(0, file.streamCount())
            .mapToObj(index -> ChannelLayout.read(layoutOf(index)))
            .toList();
    // A failure here leaves some track undescribed, and its decoder may still manage.
    if (!glance || !describesItsVideo()) {
      Av.AVFORMAT_FIND_STREAM_INFO.status(file.pointer(), 0);
    }
    file.io().check();
    AcceptedTracks.discardOthers(file);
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
    selected = IntStream.range(0, tracks.size()).boxed().collect(Collectors.toSet());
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

  InputFile file() {
    return file;
  }

  List<InputTrack> tracks() {
    return tracks;
  }

  /** Names who hears of damage to the selected tracks from now on. */
  void warnTo(Consumer<String> listener) {
    warn = listener;
  }

  /** Where a clock may jump, all audio and video is still read, since all of it sets the time. */
  void select(Set<Integer> indexes) {
    selected = Set.copyOf(indexes);
    for (int index = 0; index < tracks.size(); index++) {
      InputTrack track = tracks.get(index);
      track.setRead(indexes.contains(index) || (file.isTransport() && track.keepsTime()));
    }
    AcceptedTracks.discardOthers(file);
  }

  Set<Integer> selected() {
    return selected;
  }

  boolean isSelected(int track) {
    return selected.contains(track);
  }

  /** Returns where in the file the latest packets lay. */
  long positionBytes() {
    return positionBytes;
  }

  Optional<Packet> read() {
    while (readFrame()) {
      int index = Field.PACKET_STREAM_INDEX.getInt(avPacket.pointer());
      if (index >= tracks.size()) {
        warn.accept("a track that starts in mid-file is left out");
      } else if (tracks.get(index).isRead()) {
        positionBytes = Math.max(positionBytes, Field.PACKET_POS.get(avPacket.pointer()));
        Optional<Packet> packet = take(index, isSelected(index) ? warn : unused -> {});
        if (packet.isPresent()) {
          return packet;
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Packet> take(int index, Consumer<String> warnOfTrack) {
    InputTrack track = tracks.get(index);
    if (track.isEncrypted(avPacket)) {
      if (isSelected(index) && !track.hasGivenPackets()) {
        throw MediaException.unsupported(
            "track " + index + " is encrypted; get a copy that is not protected");
      }
      warnOfTrack.accept("the encrypted part of track " + index + " is left out");
      return Optional.empty();
    }
    if ((Field.PACKET_FLAGS.getInt(avPacket.pointer()) & AvConstants.AV_PKT_FLAG_CORRUPT) != 0) {
      warnOfTrack.accept("some packets of track " + index + " are damaged or cut short");
    }
    Optional<Packet> packet = track.take(avPacket);
    if (packet.isEmpty()) {
      warnOfTrack.accept("some packets of track " + index + " are damaged, and are left out");
    }
    return SubtitleEncoding.appliesTo(track.format())
        ? packet.map(cue -> SubtitleEncoding.toUtf8(cue, warnOfTrack))
        : packet;
  }

  private boolean readFrame() {
    int status;
    do {
      Av.AV_PACKET_UNREF.call(avPacket.pointer());
      status = Av.AV_READ_FRAME.status(file.pointer(), avPacket.pointer());
      file.io().check();
    } while (status == AvError.AGAIN);
    if (status < 0 && status != AvError.END_OF_FILE) {
      warn.accept("the rest of the file is damaged or missing");
    }
    return status >= 0;
  }

  /** Goes to a track's key frame at or before a time, or with {@code orLater} to any near it. */
  boolean seekToTime(int track, long clockUs, boolean orLater) {
    long ticks = tracks.get(track).timeBase().fromUs(clockUs);
    return seek(track, Long.MIN_VALUE, ticks, orLater ? Long.MAX_VALUE : ticks, 0);
  }

  boolean seekToByte(long offsetBytes) {
    return seek(-1, offsetBytes, offsetBytes, offsetBytes, AvConstants.AVSEEK_FLAG_BYTE);
  }

  private boolean seek(int track, long lowest, long wanted, long highest, int flags) {
    int status =
        Av.AVFORMAT_SEEK_FILE.status(file.pointer(), track, lowest, wanted, highest, flags);
    file.io().check();
    tracks.forEach(InputTrack::flush);
    positionBytes = 0;
    return status >= 0;
  }

  @Override
  public void close() {
    avPacket.close();
    tracks.forEach(InputTrack::close);
    file.close();
  }
}
