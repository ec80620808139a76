package dev.cordon.internal.job.track;

import dev.cordon.internal.job.plan.OutputContainer;
import dev.cordon.internal.job.plan.Packets;
import dev.cordon.internal.job.plan.SubtitleTypes;
import dev.cordon.internal.job.plan.TimeWindow;
import dev.cordon.media.Bytes;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import dev.cordon.media.Work;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * A track of subtitles. This only moves and cuts the cues' times; the muxer converts their text.
 */
final class SubtitleTrack implements OutputTrack {
  /** The built-in muxer's keys for the cues that it is given from here on. */
  private static final Key<String> CUE_TYPE = new Key<>("engine.cue-type", String.class);

  private static final Key<Bytes> HEADER = new Key<>("engine.subtitle-header", Bytes.class);

  private final TrackSeries series;
  private final MediaFormat format;
  private Consumer<Packet> output = unused -> {};
  private Runnable onFinished = () -> {};

  /** The container must hold each of the series, as it is or converted. */
  SubtitleTrack(TrackSeries series, OutputContainer container, MediaFormat labels) {
    MediaFormat first = series.firstFormat();
    this.series = series;
    this.format =
        describe(first)
            .with(Keys.MIME, SubtitleTypes.toWrite(first, container).orElseThrow())
            .with(labels);
    series
        .tracks()
        .forEach(
            (input, track) -> {
              if (!(SubtitleTypes.isText(first) && SubtitleTypes.isText(track.format()))
                  && !describe(track.format()).equals(describe(first))) {
                throw MediaException.unsupported(
                    input.name()
                        + ": its subtitles can't follow those of "
                        + series.firstInput().name()
                        + ", since bitmaps are not converted; leave the track out");
              }
            });
  }

  private static MediaFormat describe(MediaFormat cues) {
    return cues.only(HEADER).with(CUE_TYPE, cues.type());
  }

  @Override
  public List<MediaFormat> formats() {
    return List.of(format);
  }

  @Override
  public void start(Consumer<Packet> output, CompletableFuture<?> done) {
    this.output = output;
    this.onFinished = () -> done.complete(null);
  }

  @Override
  public Optional<TrackPipeline> open(Part part) {
    return series.trackOf(part.input()).map(track -> new Cues(track, part));
  }

  @Override
  public void finish() {
    onFinished.run();
  }

  private final class Cues implements TrackPipeline {
    private final Track input;
    private final Part part;
    private Consumer<Work> onPassed = unused -> {};
    private Runnable onDrained = () -> {};
    private MediaFormat announcement;

    Cues(Track input, Part part) {
      this.input = input;
      this.part = part;
      this.announcement =
          part.input().equals(series.firstInput()) ? MediaFormat.EMPTY : describe(input.format());
    }

    @Override
    public Track input() {
      return input;
    }

    @Override
    public void start(Consumer<Work> onPassed, CompletableFuture<?> done) {
      this.onPassed = onPassed;
      this.onDrained = () -> done.complete(null);
    }

    /** A bitmap states no duration, and shows until the next. */
    @Override
    public void accept(Packet packet) {
      TimeWindow window = part.window();
      long startUs = Math.max(packet.timeUs(), window.startUs());
      long endUs = Math.min(packet.timeUs() + packet.durationUs(), window.endUs());
      if (endUs > startUs || (endUs == startUs && packet.durationUs() == 0)) {
        Packet cue = Packets.showing(packet, startUs - window.startUs(), endUs - startUs);
        onPassed.accept(cue);
        output.accept(
            cue.shiftedBy(part.offsetUs())
                .withTrack(0)
                .withExtras(cue.extras().with(announcement)));
        announcement = MediaFormat.EMPTY;
      }
    }

    @Override
    public void drain(long untilUs) {
      onDrained.run();
    }

    @Override
    public List<String> warnings() {
      MediaFormat source = input.format();
      boolean keepsStyles =
          format.type().equals(SubtitleTypes.ASS)
              && source.only(HEADER).equals(format.only(HEADER));
      return source.type().equals(SubtitleTypes.ASS) && !keepsStyles
          ? List.of(
              "track "
                  + input.index()
                  + " keeps its text, but not all of its ASS styles and positions")
          : List.of();
    }
  }
}
