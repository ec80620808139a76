package dev.cordon.containers;

import dev.cordon.libav.Libav;
import dev.cordon.libav.mapping.Av1Metadata;
import dev.cordon.libav.mapping.CodecNames;
import dev.cordon.libav.mapping.HdrStaticInfo;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import dev.cordon.media.Track;
import dev.cordon.spi.CodecComponent;
import dev.cordon.spi.Extractor;
import dev.cordon.spi.WorkContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Tells what a PQ track's first picture knows of HDR. Most files have that only in the bitstream,
 * and a muxer needs it before it writes anything.
 */
final class HdrLookAhead implements Extractor {
  private static final int PQ = 16;
  private static final int MAX_PACKETS = 512;
  private static final int MAX_BYTES = 64 << 20;

  private final Extractor file;
  private final Queue<Packet> ahead = new ArrayDeque<>();
  private Contents contents;

  private HdrLookAhead(Extractor file) {
    this.file = file;
    this.contents = file.contents();
  }

  /** Takes over an extractor that has not been read yet. */
  static Extractor around(Extractor file, Libav libav, WorkContext context) {
    Optional<Track> video =
        file.contents()
            .firstVideo()
            .filter(track -> ColorAspects.of(track.format()).transfer() == PQ);
    if (video.isEmpty()) {
      return file;
    }
    HdrLookAhead extractor = new HdrLookAhead(file);
    try {
      extractor
          .firstKeyFrame(video.get())
          .ifPresent(
              key ->
                  extractor.learn(video.get(), decoded(video.get().format(), key, libav, context)));
      return extractor;
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private Optional<Packet> firstKeyFrame(Track video) {
    for (long sizeBytes = 0; ahead.size() < MAX_PACKETS && sizeBytes < MAX_BYTES; ) {
      Optional<Packet> packet = file.read();
      packet.ifPresent(ahead::add);
      if (packet.isEmpty()
          || (packet.get().track() == video.index() && packet.get().isKeyFrame())) {
        return packet;
      }
      sizeBytes += packet.get().sizeBytes();
    }
    return Optional.empty();
  }

  private static MediaFormat decoded(
      MediaFormat track, Packet key, Libav libav, WorkContext context) {
    MediaFormat beside =
        track.type().equals(MediaTypes.VIDEO_AV1)
            ? key.extras().with(Av1Metadata.of(key.data()))
            : key.extras();
    MediaFormat known = HdrStaticInfo.merged(track, beside).with(beside.only(Keys.HDR10_PLUS_INFO));
    // Only these two need a decoder to get at theirs.
    if (!Set.of(MediaTypes.VIDEO_HEVC, MediaTypes.VIDEO_AVC).contains(track.type())) {
      return known;
    }
    List<MediaFormat> pictures = new ArrayList<>(List.of(known));
    Consumer<Frame> note =
        frame -> {
          try (frame) {
            pictures.add(frame.format().only(Keys.HDR_STATIC_INFO, Keys.HDR10_PLUS_INFO));
          }
        };
    try (CodecComponent<Packet, Frame> decoder =
        libav.openDecoder(
            CodecNames.of(track), track.with(Keys.PIXEL_FORMAT, PixelFormat.AS_CODED), context)) {
      decoder.process(Packet.of(key.data(), 0, Packet.KEY_FRAME), note);
      decoder.drain(note);
    } catch (MediaException e) {
      // Whoever decodes the track learns of that.
    }
    return known.with(pictures.getLast());
  }

  private void learn(Track video, MediaFormat hdr) {
    MediaFormat format = video.format().with(hdr.only(Keys.HDR_STATIC_INFO));
    String type = format.type();
    Optional<Integer> profile =
        format
            .get(Keys.PROFILE)
            .map(
                code ->
                    Profiles.profileName(type, code)
                        + (hdr.has(Keys.HDR10_PLUS_INFO)
                            ? "-hdr10-plus"
                            : type.equals(MediaTypes.VIDEO_VP9) ? "-hdr" : "-hdr10"))
            .flatMap(name -> Profiles.profile(type, name));
    List<Track> tracks = new ArrayList<>(contents.tracks());
    tracks.set(
        video.index(),
        new Track(
            video.index(), profile.map(code -> format.with(Keys.PROFILE, code)).orElse(format)));
    contents = new Contents(contents.format(), tracks, contents.tags());
  }

  @Override
  public Contents contents() {
    return contents;
  }

  @Override
  public void select(Set<Integer> tracks) {
    ahead.removeIf(packet -> !tracks.contains(packet.track()));
    file.select(tracks);
  }

  @Override
  public Optional<Packet> read() {
    return ahead.isEmpty() ? file.read() : Optional.of(ahead.remove());
  }

  @Override
  public void seekTo(long timeUs) {
    file.seekTo(timeUs);
    ahead.clear();
  }

  @Override
  public void close() {
    file.close();
  }
}
