package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodec;
import dev.cordon.internal.admission.trial.Attempts.Duty;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Profiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tries an encoder of one type: on an ordinary stream, each profile, pixel format and edge. */
final class EncoderTrial {
  /** Enough to show reordered frames, and so the profile's tools. */
  private static final int SHORT_FRAME_COUNT = 4;

  private final BehaviourTrial trial;
  private final Edges edges;
  private final Attempts attempts;
  private final Capabilities claims;
  private final String type;
  private final MediaFormat ordinary;
  private final EncoderJudge judge;
  private final List<MediaFormat> tried = new ArrayList<>();

  EncoderTrial(BehaviourTrial trial, Edges edges, Attempts attempts) {
    this.trial = trial;
    this.edges = edges;
    this.attempts = attempts;
    this.claims = edges.codec();
    this.type = claims.type();
    this.ordinary = TrialFormats.ordinary(claims);
    this.judge = new EncoderJudge(trial, claims, attempts);
  }

  void run() {
    Optional<Capabilities> decoder =
        trial
            .reference()
            .decoderOf(ordinary)
            .or(() -> trial.workers().ownDecoder(type).map(own -> own.capabilities(type)));
    if (decoder.isEmpty() || !(ordinary.isAudio() || ordinary.isVideo() || ordinary.isImage())) {
      attempts.onlyCreate(() -> create(withRates(ordinary)));
      return;
    }
    encode(withRates(ordinary), "", Duty.ORDINARY, TestPictures.FRAME_COUNT);
    claims.profileLevels().forEach(this::tryProfile);
    claims.pixelFormats().forEach(this::tryPixelFormat);
    claims.codedPixelFormats().forEach(this::tryCodedPixelFormat);
    if (type.equals(MediaTypes.IMAGE_WEBP)) {
      MediaFormat lossless = inFinestPixels(withRates(ordinary).with(Keys.LOSSLESS, 1));
      encode(lossless, " with lossless=1", Duty.UNCLAIMED, 1);
    }
    if (ordinary.isVideo() && claims.declared().limit("frame-rate").isPresent()) {
      tryFrameRate(Math.max(1, claims.frameRates().lower()));
      tryFrameRate(Math.min(1000, claims.frameRates().upper()));
    }
    edges.claimed().forEach(edge -> tryEdge(edge, decoder.get()));
  }

  private MediaFormat small() {
    return withRates(TrialFormats.small(claims));
  }

  private void tryProfile(CodecCapabilities.ProfileLevel claim) {
    String name = Profiles.profileName(type, claim.profile());
    MediaFormat format = small().with(Keys.PROFILE, claim.profile());
    if (ordinary.isVideo()
        && CodedProfiles.isDeep(type, claim.profile())
        && claims.pixelFormats().contains(PixelFormat.P010)) {
      format = format.with(Keys.PIXEL_FORMAT, PixelFormat.P010.label());
    }
    int frameCount = name.equals("main-still") ? 1 : SHORT_FRAME_COUNT;
    Optional<Integer> modest = CodedProfiles.modestLevel(type, claim);
    if (modest.isEmpty()) {
      encode(format, " in the profile " + name, Duty.CLAIMED, frameCount);
    }
    List<Integer> levels = new ArrayList<>(modest.stream().toList());
    if (edges.thorough() && modest.isPresent() && claim.level() > modest.get()) {
      levels.add(claim.level());
    }
    for (int level : levels) {
      encode(
          format.with(Keys.LEVEL, level),
          " in the profile " + name + " at level " + Profiles.levelName(type, level),
          Duty.CLAIMED,
          frameCount);
    }
  }

  private void tryPixelFormat(PixelFormat pixels) {
    if (pixels != PixelFormat.I420) {
      encode(
          small().with(Keys.PIXEL_FORMAT, pixels.label()),
          " in " + pixels.label(),
          Duty.CLAIMED,
          Edges.FRAME_COUNT);
    }
  }

  private void tryCodedPixelFormat(PixelFormat coded) {
    if (CodedProfiles.containerFor(type).isEmpty()) {
      if (coded != PixelFormat.I420) {
        attempts.noteUntried("the coded pixel format " + coded.label());
      }
      return;
    }
    PixelFormat given =
        claims.pixelFormats().stream()
            .filter(pixels -> Component.planar(pixels) == coded)
            .findFirst()
            .orElse(PixelFormat.I420);
    encode(
        small().with(Keys.PIXEL_FORMAT, given.label()).with(Keys.CODED_PIXEL_FORMAT, coded.label()),
        " to be coded as " + coded.label(),
        Duty.CLAIMED,
        Edges.FRAME_COUNT);
  }

  private void tryFrameRate(double perSecond) {
    MediaFormat format = withRates(TrialFormats.small(claims).with(Keys.FRAME_RATE, perSecond));
    encode(
        format,
        " at " + Math.round(format.require(Keys.FRAME_RATE)) + " frames a second",
        Duty.CLAIMED,
        SHORT_FRAME_COUNT);
  }

  private void tryEdge(Edge edge, Capabilities decoder) {
    edges
        .nearest(edge, decoder)
        .filter(near -> tried.stream().noneMatch(near::isReachedBy))
        .ifPresent(
            near -> {
              MediaFormat format = inFinestPixels(withRates(ordinary.with(near.entries())));
              encode(format, "", Duty.at(edge), edges.frameCountAt(near));
            });
    if (edge.declared() && tried.stream().noneMatch(edge::isReachedBy)) {
      attempts.noteUntried(edge.claimBeside(tried));
    }
  }

  /** A lossless image encoder can keep each sample only of RGB. */
  private MediaFormat inFinestPixels(MediaFormat format) {
    return claims.pixelFormats().stream()
        .map(pixels -> format.with(Keys.PIXEL_FORMAT, pixels.label()))
        .filter(ExactFormats::isLossless)
        .findFirst()
        .orElse(format);
  }

  private MediaFormat withRates(MediaFormat stream) {
    return TrialFormats.withRates(stream, claims, TrialFormats.GENEROUS_BITS_PER_PIXEL);
  }

  private void encode(MediaFormat format, String detail, Duty duty, int frameCount) {
    if (!attempts.isWorthGoingOn()) {
      return;
    }
    tried.add(format);
    String stream = "input of " + TrialFormats.describe(format) + detail;
    attempts.run(
        stream,
        duty,
        () -> create(format),
        encoder -> judge.faultIn(Clip.encode(encoder, format, frameCount, false), format, stream));
  }

  private MediaCodec<Frame, Packet> create(MediaFormat format) {
    return trial.workers().encoder(trial.codec(), format);
  }
}
