package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.catalog.store.TrialResult;
import dev.cordon.media.MediaException;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs one codec on streams, and turns what happens into findings. */
final class Attempts {
  private static final String CREATED = "5.1.10/C-1-1";
  private static final String TRUTHFUL = "5.1.10/C-1-8";

  /** What a codec owes a stream. Whatever it takes, it must get right. */
  enum Duty {
    ORDINARY,
    /** The stream is at a limit that the descriptor states. */
    CLAIMED,
    /** As {@link #CLAIMED}, but so large that a right codec may look hung on a slow machine. */
    HEAVY,
    /** The descriptor doesn't speak of such a stream, so the codec may decline it. */
    UNCLAIMED;

    static Duty at(Edge edge) {
      if (!edge.declared()) {
        return UNCLAIMED;
      }
      return TrialFormats.pixelsOf(edge.entries()) > Edges.QUICK_PIXELS ? HEAVY : CLAIMED;
    }
  }

  private final InstalledCodec codec;
  private final Findings findings = new Findings();
  private final Set<String> declines = new LinkedHashSet<>();
  private final Set<String> untried = new LinkedHashSet<>();
  private boolean createdAny;
  private boolean createdThisType;
  private boolean declinedThisType;
  private boolean failedThisType;
  private String type = "";

  Attempts(InstalledCodec codec) {
    this.codec = codec;
  }

  /** Runs the attempts of one of the codec's types. */
  void ofType(String name, Runnable attempts) {
    type = name;
    createdThisType = false;
    declinedThisType = false;
    failedThisType = false;
    untried.clear();
    attempts.run();
    if (isWorthGoingOn() && !untried.isEmpty()) {
      findings.warning(
          Trials.RULE,
          codec.name(),
          "these of its claims for "
              + type
              + " were not checked, since Cordon can't make or read such a stream: "
              + String.join("; ", untried));
    }
  }

  /** One fault says enough, and a codec that is absent would decline the rest too. */
  boolean isWorthGoingOn() {
    return !failedThisType && (createdThisType || !declinedThisType);
  }

  /**
   * Creates the codec, and has {@code judge} run and close it, and say what was wrong.
   *
   * @param stream such as {@code the clip flac.flac}
   */
  <C> void run(
      String stream, Duty duty, Supplier<C> creation, Function<C, Optional<String>> judge) {
    if (failedThisType) {
      return;
    }
    create(stream, duty, creation)
        .flatMap(
            created -> {
              try {
                return judge.apply(created);
              } catch (MediaException e) {
                return isExcused(stream, duty, e, false)
                    ? Optional.empty()
                    : Optional.of("it failed (" + Trials.blame(e) + ")");
              }
            })
        .ifPresent(
            fault ->
                fail(
                    TRUTHFUL,
                    (codec.isEncoder() ? "it does not encode " : "it does not decode ")
                        + type
                        + ": on "
                        + stream
                        + ", "
                        + fault
                        + "; mend the codec, or "
                        + (duty == Duty.UNCLAIMED
                            ? "have it decline such a stream"
                            : "remove that claim from the descriptor")));
  }

  /** For a type whose output can't be checked at all. */
  void onlyCreate(Supplier<MediaCodec<?, ?>> creation) {
    create("an ordinary stream", Duty.ORDINARY, creation)
        .ifPresent(
            created -> {
              created.close();
              findings.warning(
                  Trials.RULE,
                  codec.name(),
                  "Cordon has no clip of "
                      + type
                      + " for it, so it was created, but its output was not checked");
            });
  }

  void noteUntried(String claim) {
    untried.add(claim);
  }

  private <C> Optional<C> create(String stream, Duty duty, Supplier<C> creation) {
    try {
      C created = creation.get();
      createdAny = true;
      createdThisType = true;
      return Optional.of(created);
    } catch (MediaException e) {
      if (!isExcused(stream, duty, e, true)) {
        fail(
            CREATED,
            "it is declared, but can't be created for "
                + stream
                + " ("
                + Trials.blame(e)
                + "); mend its factory, or remove that claim from the descriptor");
      }
      return Optional.empty();
    }
  }

  private boolean isExcused(String stream, Duty duty, MediaException failure, boolean creating) {
    if (duty == Duty.UNCLAIMED && failure.kind() == MediaException.Kind.UNSUPPORTED) {
      return true;
    }
    if ((duty != Duty.ORDINARY && failure.kind() == MediaException.Kind.LIMIT)
        || (duty == Duty.HEAVY && failure.kind() == MediaException.Kind.TIMEOUT)) {
      findings.warning(
          Trials.RULE,
          codec.name(),
          "it was not checked on " + stream + ", which is too much here: " + failure.getMessage());
      return true;
    }
    // A driver may learn only from the first frame that a stream is beyond its device.
    if ((creating || duty != Duty.ORDINARY) && Trials.isDecline(codec, failure)) {
      declines.add(failure.getMessage());
      declinedThisType = true;
      return true;
    }
    return false;
  }

  private void fail(String clause, String message) {
    failedThisType = true;
    findings.error(clause, codec.name(), message);
  }

  Findings finish() {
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
}
