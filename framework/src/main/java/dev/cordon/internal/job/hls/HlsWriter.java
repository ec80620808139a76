package dev.cordon.internal.job.hls;

import dev.cordon.Destination;
import dev.cordon.MediaMuxer;
import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.SegmentGrid;
import dev.cordon.internal.job.plan.TrackCategory;
import dev.cordon.internal.job.plan.TranscodeRequest;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes HLS (RFC 8216). Each video track that it is given is a rendition. */
public final class HlsWriter implements MediaMuxer {
  /** A stream, and the output's tracks that go into it. */
  private record Route(HlsStream stream, List<Integer> tracks) {}

  private final HlsFiles files;
  private final boolean hasMaster;
  private final List<Route> routes = new ArrayList<>();

  private HlsWriter(HlsFiles files, boolean hasMaster) {
    this.files = files;
    this.hasMaster = hasMaster;
  }

  /** Refuses HLS's options for another container, and HLS for what is no file. */
  public static void check(
      TranscodeRequest request, OutputContainer container, Destination destination) {
    if (!container.name().equals(OutputContainer.HLS)) {
      if (!request.renditionHeights().isEmpty() || request.segmentLength().isPresent()) {
        throw MediaException.unsupported(
            "renditions and a segment length are options for HLS; end the name in .m3u8, or leave"
                + " them out");
      }
    } else if (destination
        .path()
        .filter(path -> !Files.exists(path) || Files.isRegularFile(path))
        .isEmpty()) {
      throw MediaException.unsupported(
          "HLS is a playlist with more files beside it; name a file to write");
    }
  }

  public static MediaMuxer open(
      WorkerSandbox sandbox, Contents contents, Destination destination, TranscodeRequest request) {
    List<Track> video = tracksOf(TrackCategory.VIDEO, contents);
    List<Track> audio = tracksOf(TrackCategory.AUDIO, contents);
    List<Track> subtitles = tracksOf(TrackCategory.SUBTITLES, contents);
    if (video.isEmpty() && audio.isEmpty()) {
      throw MediaException.unsupported(
          destination.name()
              + ": HLS needs video or audio; choose such a track too, or write .vtt");
    }
    boolean hasMaster =
        !request.renditionHeights().isEmpty() || audio.size() > 1 || !subtitles.isEmpty();
    // With the main audio inside, each rendition also plays by itself.
    boolean hasOwnAudio = video.isEmpty() || (hasMaster && request.choosesTracks());

    Map<String, List<Track>> bySuffix = new LinkedHashMap<>();
    for (Track track : video) {
      bySuffix.put(
          "-" + track.format().get(Keys.HEIGHT, 0) + "p",
          Stream.concat(Stream.of(track), hasOwnAudio ? Stream.empty() : audio.stream()).toList());
    }
    for (int index = 0; hasOwnAudio && index < audio.size(); index++) {
      bySuffix.put("-audio" + (index + 1), List.of(audio.get(index)));
    }
    for (int index = 0; index < subtitles.size(); index++) {
      bySuffix.put("-subtitles" + (index + 1), List.of(subtitles.get(index)));
    }

    HlsWriter writer = new HlsWriter(new HlsFiles(sandbox, destination), hasMaster);
    try {
      bySuffix.forEach((suffix, tracks) -> writer.addStream(sandbox, suffix, tracks, request));
      return writer;
    } catch (RuntimeException | Error e) {
      writer.close();
      throw e;
    }
  }

  private static List<Track> tracksOf(TrackCategory category, Contents contents) {
    return contents.tracks().stream()
        .filter(track -> TrackCategory.of(track.format()) == category)
        .toList();
  }

  private void addStream(
      WorkerSandbox sandbox, String suffix, List<Track> tracks, TranscodeRequest request) {
    String stem = files.stem() + (hasMaster ? suffix : "");
    files.checkFree(
        Pattern.compile(
            Pattern.quote(stem) + "(-\\d{5}\\.(ts|vtt)" + (hasMaster ? "|\\.m3u8)" : ")")));
    routes.add(
        new Route(
            new HlsStream(
                sandbox,
                files,
                stem,
                tracks.stream().map(Track::format).toList(),
                new SegmentGrid(request)),
            tracks.stream().map(Track::index).toList()));
  }

  @Override
  public void write(Packet packet) {
    for (Route route : routes) {
      int index = route.tracks.indexOf(packet.track());
      if (index >= 0 && !packet.data().isEmpty()) {
        route.stream.write(packet.withTrack(index));
      }
    }
  }

  @Override
  public void finish() {
    long lengthUs = routes.stream().mapToLong(route -> route.stream.finish()).max().orElseThrow();
    List<MediaPlaylist> playlists =
        routes.stream()
            .map(route -> route.stream.toPlaylist(lengthUs))
            .filter(playlist -> !playlist.segments().isEmpty())
            .toList();
    if (playlists.stream().allMatch(MediaPlaylist::isSubtitles)) {
      throw MediaException.malformed(files.name() + ": no segment came of the input; get it again");
    }
    long targetSeconds = MediaPlaylist.commonTargetSeconds(playlists);
    if (hasMaster) {
      playlists.forEach(each -> files.writeText(each.fileName(), each.toText(targetSeconds)));
      files.publish(new MasterPlaylist(playlists, targetSeconds).toText());
    } else {
      files.publish(playlists.getFirst().toText(targetSeconds));
    }
  }

  @Override
  public void close() {
    routes.forEach(route -> route.stream.close());
    files.close();
  }
}
