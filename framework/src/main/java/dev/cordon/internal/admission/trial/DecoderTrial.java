package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.internal.admission.trial.Attempts.Duty;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries a decoder of one type: on ordinary clips, then in each profile, pixel format and edge. */
final class DecoderTrial {
  private final BehaviourTrial trial;
  private final ReferenceCodecs reference;
  private final DecoderJudge judge;
  private final Edges edges;
  private final Attempts attempts;
  private final Capabilities claims;
  private final String type;
  private final List<MediaFormat> tried = new ArrayList<>();

  DecoderTrial(BehaviourTrial trial, Edges edges, Attempts attempts) {
    this.trial = trial;
    this.reference = trial.reference();
    this.judge = new DecoderJudge(reference);
    this.edges = edges;
    this.attempts = attempts;
    this.claims = edges.codec();
    this.type = claims.type();
  }

  void run() {
    List<Clip> clips = ordinaryClips();
    List<OwnClipsTrial.OwnClip> own =
        trial.ownClips().stream().filter(known -> known.format().type().equals(type)).toList();
    if (clips.isEmpty() && own.isEmpty()) {
      MediaFormat format = TrialFormats.ordinary(claims).with(ShippedClips.headerOf(type));
      attempts.onlyCreate(() -> trial.workers().decoder(trial.codec(), format));
      return;
    }
    clips.forEach(clip -> tryClip(clip, Duty.ORDINARY));
    for (OwnClipsTrial.OwnClip known : own) {
      tried.add(known.format());
      attempts.run(
          known.name(),
          Duty.ORDINARY,
          () -> trial.workers().decoder(trial.codec(), known.format()),
          known::faultIn);
    }
    if (clips.isEmpty() && trial.workers().ownEncoder(type).isPresent()) {
      // The encoder's trial takes this decoder to the edges.
      return;
    }
    claims.profileLevels().forEach(this::tryProfile);
    tryPixelFormats(clips);
    edges.claimed().forEach(this::tryEdge);
  }

  /** Returns our clips that the decoder promises to take, or else one that is made to fit it. */
  private List<Clip> ordinaryClips() {
    List<Clip> fitting = reference.shipped().ordinary(type).filter(this::fits).toList();
    return fitting.isEmpty()
        ? make(MediaFormat.EMPTY, TestPictures.FRAME_COUNT).stream().toList()
        : fitting;
  }

  private boolean fits(Clip clip) {
    return claims.whyUnsupported(clip.format().without(Keys.LEVEL, Keys.BITRATE)).isEmpty();
  }

  /** Returns an ordinary clip, but for some entries. */
  private Optional<Clip> make(MediaFormat entries, int frameCount) {
    return reference
        .encoderFor(claims)
        .flatMap(
            encoder -> {
              MediaFormat ordinary = TrialFormats.ordinary(claims);
              MediaFormat stream =
                  ReferenceCodecs.commonProfile(encoder, claims)
                      .map(profile -> ordinary.with(Keys.PROFILE, profile))
                      .orElse(ordinary)
                      .with(entries);
              return reference
                  .make(stream, frameCount)
                  .filter(
                      clip ->
                          TrialFormats.shapeOf(clip.format()).equals(TrialFormats.shapeOf(stream)));
            });
  }

  private void tryProfile(CodecCapabilities.ProfileLevel claim) {
    int coded = CodedProfiles.codedAs(type, claim.profile());
    if (!attempts.isWorthGoingOn()
        || tried.stream()
            .map(format -> CodedProfiles.codedAs(type, format.get(Keys.PROFILE, coded)))
            .anyMatch(profile -> profile == coded)) {
      return;
    }
    MediaFormat stated = MediaFormat.EMPTY.with(Keys.PROFILE, claim.profile());
    Stream.concat(reference.shipped().ordinary(type), reference.shipped().atEdges(type))
        .filter(clip -> clip.format().get(Keys.PROFILE, -1) == coded)
        .filter(unused -> !CodedProfiles.isNarrowerThanCoded(type, claim.profile()))
        .map(clip -> clip.with(stated))
        .filter(this::fits)
        .findFirst()
        .or(
            () ->
                make(MediaFormat.EMPTY.with(Keys.PROFILE, coded), TestPictures.FRAME_COUNT)
                    .map(clip -> clip.with(stated)))
        .ifPresentOrElse(
            clip -> tryClip(clip, Duty.CLAIMED),
            () ->
                attempts.noteUntried("the profile " + Profiles.profileName(type, claim.profile())));
  }

  private void tryPixelFormats(List<Clip> clips) {
    for (PixelFormat pixels : claims.pixelFormats()) {
      if (pixels != PixelFormat.I420 && attempts.isWorthGoingOn()) {
        Optional.of(TrialFormats.small(claims))
            .filter(MediaFormat::isVideo)
            .flatMap(small -> make(small, Edges.FRAME_COUNT))
            .filter(clip -> fits(clip) && !judge.isUnusable(clip))
            .or(() -> clips.stream().findFirst())
            .ifPresentOrElse(
                clip -> decode(clip, pixels.label(), Duty.CLAIMED, true),
                () -> attempts.noteUntried("the pixel format " + pixels.label()));
      }
    }
  }

  private void tryEdge(Edge edge) {
    if (!attempts.isWorthGoingOn() || tried.stream().anyMatch(edge::isReachedBy)) {
      return;
    }
    Comparator<MediaFormat> byDistance = Comparator.comparingDouble(edge::distanceFrom);
    Optional<Edge> makeable =
        reference.encoderFor(claims).flatMap(encoder -> edges.nearest(edge, encoder));
    double makeableDistance =
        makeable.map(near -> edge.distanceFrom(near.entries())).orElse(Double.POSITIVE_INFINITY);
    double triedDistance =
        tried.stream().mapToDouble(edge::distanceFrom).min().orElse(Double.POSITIVE_INFINITY);
    Optional<Clip> shipped =
        (makeableDistance == 0 ? Stream.<Clip>empty() : reference.shipped().atEdges(type))
            .filter(this::fits)
            .filter(clip -> TrialFormats.pixelsOf(clip.format()) <= edges.mostPixels())
            .filter(
                clip ->
                    edge.distanceFrom(clip.format()) < Math.min(makeableDistance, triedDistance))
            .min(Comparator.comparing(Clip::format, byDistance));
    if (shipped.isPresent()) {
      tryClip(shipped.get(), Duty.at(edge));
    } else if (makeableDistance < triedDistance) {
      makeable
          .flatMap(near -> make(near.entries(), edges.frameCountAt(near)))
          .filter(clip -> !judge.isUnusable(clip))
          .ifPresent(clip -> tryClip(clip, fits(clip) ? Duty.at(edge) : Duty.UNCLAIMED));
    }
    if (edge.declared() && tried.stream().noneMatch(edge::isReachedBy)) {
      attempts.noteUntried(edge.claimBeside(tried));
    }
  }

  /** Decodes a clip as an application does by default, and in the layout that shows each bit. */
  private void tryClip(Clip clip, Duty duty) {
    tried.add(clip.format());
    decode(clip, "", duty, true);
    exactLayoutOf(clip)
        .filter(layout -> layout != PixelFormat.I420)
        .ifPresent(
            layout ->
                claims.pixelFormats().stream()
                    .filter(pixels -> Component.planar(pixels) == layout)
                    .findFirst()
                    .ifPresentOrElse(
                        pixels -> decode(clip, pixels.label(), Duty.CLAIMED, true),
                        () ->
                            decode(
                                clip,
                                clip.format().isImage()
                                    ? PixelFormat.RGBA.label()
                                    : PixelFormat.AS_CODED,
                                Duty.UNCLAIMED,
                                false)));
  }

  private static Optional<PixelFormat> exactLayoutOf(Clip clip) {
    return clip.format().isAudio()
        ? Optional.empty()
        : clip.checksum()
            .map(checksum -> PixelFormat.labelled(checksum.layout()))
            .or(() -> ExactFormats.exactLayoutOf(clip.format()));
  }

  private void decode(Clip coded, String pixels, Duty duty, boolean strict) {
    Clip clip =
        pixels.isEmpty() ? coded : coded.with(MediaFormat.EMPTY.with(Keys.PIXEL_FORMAT, pixels));
    attempts.run(
        pixels.isEmpty() ? clip.name() : clip.name() + " with pixel-format=" + pixels,
        duty,
        () -> trial.workers().decoder(trial.codec(), clip.format()),
        decoder -> judge.faultIn(clip.decodeWith(decoder, strict), clip));
  }
}
