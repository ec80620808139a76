package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** 5.1.10/C-1-1 and C-1-8 by behaviour: a codec can be created, and does what its types say. */
final class BehaviourTrial {
  private static final String CREATED = "5.1.10/C-1-1";
  private static final String TRUTHFUL = "5.1.10/C-1-8";

  private final TrialWorkers workers;
  private final ReferenceCodecs reference;
  private final List<OwnClipsTrial.OwnClip> ownClips;
  private final InstalledCodec codec;
  private final Findings findings = new Findings();
  private final Set<String> declines = new LinkedHashSet<>();
  private boolean createdAny;

  BehaviourTrial(
      TrialWorkers workers,
      ReferenceCodecs reference,
      List<OwnClipsTrial.OwnClip> ownClips,
      InstalledCodec codec) {
    this.workers = workers;
    this.reference = reference;
    this.ownClips = ownClips;
    this.codec = codec;
  }

  Findings run() {
    for (String type : codec.types()) {
      Capabilities capabilities = codec.capabilities(type);
      MediaFormat format = ReferenceCodecs.formatFor(capabilities);
      if (codec.isEncoder()) {
        tryEncoder(ReferenceCodecs.withRates(format, capabilities, false));
      } else {
        tryDecoder(format, reference.clipsFor(capabilities));
      }
    }
    if (createdAny) {
      declines.forEach(
          why ->
              findings.warning(Trials.RULE, codec.name(), "it declines some streams here: " + why));
    } else {
      declines.stream()
          .findFirst()
          .ifPresent(why -> findings.warning(TrialResult.ABSENT, codec.name(), why));
    }
    return findings;
  }

  private void tryDecoder(MediaFormat format, List<Clip> clips) {
    List<OwnClipsTrial.OwnClip> own =
        ownClips.stream()
            .filter(known -> known.clip().format().type().equals(format.type()))
            .toList();
    clips.forEach(clip -> tryClip(clip, clip::faultIn));
    own.forEach(known -> tryClip(known.clip(), known::faultIn));
    if (clips.isEmpty() && own.isEmpty()) {
      create(() -> workers.decoder(codec, format.with(ReferenceCodecs.headerOf(format.type()))))
          .ifPresent(decoder -> notTried(decoder, format.type()));
    }
  }

  private void tryClip(Clip clip, Function<MediaCodec<Packet, Frame>, Optional<String>> judge) {
    create(() -> workers.decoder(codec, clip.format()))
        .flatMap(decoder -> attempt(() -> judge.apply(decoder)))
        .ifPresent(
            fault ->
                findings.error(
                    TRUTHFUL,
                    codec.name(),
                    "it does not decode "
                        + clip.format().type()
                        + ": on "
                        + clip.name()
                        + ", "
                        + fault
                        + "; mend the codec, or remove that type or profile"));
  }

  private void tryEncoder(MediaFormat format) {
    Optional<MediaCodec<Frame, Packet>> created = create(() -> workers.encoder(codec, format));
    if (!reference.decodes(format) && workers.ownDecoder(format.type()).isEmpty()) {
      created.ifPresent(encoder -> notTried(encoder, format.type()));
      return;
    }
    created
        .flatMap(encoder -> attempt(() -> faultIn(Clip.encode(encoder, format, false), format)))
        .ifPresent(
            fault ->
                findings.error(
                    TRUTHFUL,
                    codec.name(),
                    "it does not encode "
                        + format.type()
                        + ": when its output was decoded, "
                        + fault
                        + "; mend the codec, or remove that type"));
  }

  /** A type that no built-in codec knows goes back through the bundle's own decoder. */
  private Optional<String> faultIn(Clip encoded, MediaFormat wanted) {
    MediaFormat promised =
        wanted.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT);
    if (!encoded.format().with(promised).equals(encoded.format())) {
      return Optional.of("it was not " + promised);
    }
    return reference.decodes(wanted)
        ? reference.faultIn(encoded)
        : encoded.faultIn(
            workers.decoder(workers.ownDecoder(wanted.type()).orElseThrow(), encoded.format()));
  }

  private void notTried(MediaCodec<?, ?> created, String type) {
    try (created) {
      findings.warning(
          Trials.RULE,
          created.info().name(),
          "Cordon has no clip of "
              + type
              + " for it, so it was created, but its output was not checked");
    }
  }

  private <C> Optional<C> create(Supplier<C> creation) {
    try {
      C created = creation.get();
      createdAny = true;
      return Optional.of(created);
    } catch (MediaException e) {
      if (Trials.isDecline(codec, e)) {
        declines.add(e.getMessage());
      } else {
        findings.error(
            CREATED,
            codec.name(),
            "it is declared, but can't be created ("
                + Trials.blame(e)
                + "); mend its factory, or remove it from the descriptor");
      }
      return Optional.empty();
    }
  }

  private static Optional<String> attempt(Supplier<Optional<String>> work) {
    try {
      return work.get();
    } catch (MediaException e) {
      return Optional.of("it failed (" + Trials.blame(e) + ")");
    }
  }
}
