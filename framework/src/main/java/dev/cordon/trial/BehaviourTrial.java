package dev.cordon.trial;

import dev.cordon.MediaCodec;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.registry.Capabilities;
import dev.cordon.registry.InstalledCodec;
import dev.cordon.rules.Findings;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** 5.1.10/C-1-1 and C-1-8 by behaviour: a codec can be created, and does what its types say. */
record BehaviourTrial(Bench bench, Reference reference) {
  private static final String CREATED = "5.1.10/C-1-1";
  private static final String TRUTHFUL = "5.1.10/C-1-8";

  Findings run(InstalledCodec codec) {
    Findings findings = new Findings();
    for (String type : codec.types()) {
      Capabilities capabilities = codec.capabilities(type);
      MediaFormat format = Reference.formatFor(capabilities);
      List<Clip> clips = codec.isEncoder() ? List.of() : reference.clipsFor(capabilities);
      if (codec.isEncoder()) {
        tryEncoder(codec, Reference.withRates(format, capabilities, false), findings);
      } else if (clips.isEmpty()) {
        create(codec, () -> bench.decoder(codec, format), findings)
            .ifPresent(decoder -> notTried(decoder, type, findings));
      }
      clips.forEach(clip -> tryDecoder(codec, clip, findings));
    }
    return findings;
  }

  private void tryDecoder(InstalledCodec codec, Clip clip, Findings findings) {
    create(codec, () -> bench.decoder(codec, clip.format()), findings)
        .flatMap(decoder -> attempt(() -> clip.faultIn(decoder)))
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

  private void tryEncoder(InstalledCodec codec, MediaFormat format, Findings findings) {
    Optional<MediaCodec<Frame, Packet>> created =
        create(codec, () -> bench.encoder(codec, format), findings);
    if (!reference.decodes(format)) {
      created.ifPresent(encoder -> notTried(encoder, format.type(), findings));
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

  private Optional<String> faultIn(Clip encoded, MediaFormat wanted) {
    MediaFormat promised =
        wanted.only(Keys.MIME, Keys.WIDTH, Keys.HEIGHT, Keys.SAMPLE_RATE, Keys.CHANNEL_COUNT);
    return encoded.format().with(promised).equals(encoded.format())
        ? reference.faultIn(encoded)
        : Optional.of("it was not " + promised);
  }

  private static void notTried(MediaCodec<?, ?> created, String type, Findings findings) {
    try (created) {
      findings.warning(
          Trials.RULE,
          created.info().name(),
          "Cordon has no clip of "
              + type
              + " for it, so it was created, but its output was not checked");
    }
  }

  private static <C> Optional<C> create(
      InstalledCodec codec, Supplier<C> creation, Findings findings) {
    try {
      return Optional.of(creation.get());
    } catch (MediaException e) {
      findings.error(
          CREATED,
          codec.name(),
          "it is declared, but can't be created ("
              + Trials.blame(e)
              + "); mend its factory, or remove it from the descriptor");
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
