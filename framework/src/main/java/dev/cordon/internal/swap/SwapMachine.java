package dev.cordon.internal.swap;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Decides which decoder a stream runs on. It is told of events, and answers with the {@link Action}
 * to take. It does no I/O, and never sees a packet or a frame.
 *
 * <pre>
 * Decoding   → Shadowing   a better decoder is installed, and has opened
 * Shadowing  → Decoding    the shadow takes over, gives up, or is no longer the best
 * either     → Recovering  a vendor's decoder fails or is removed, and a replay is possible
 * Recovering → Decoding    another decoder has opened
 * any        → Failed      a decoder fails, and no other can take over
 * </pre>
 */
final class SwapMachine {
  /** Lossy audio depends on all that came before, so a second decoder never quite agrees. */
  private static final Set<String> SWAPPABLE_AUDIO =
      Set.of(
          MediaTypes.AUDIO_RAW,
          MediaTypes.AUDIO_FLAC,
          MediaTypes.AUDIO_G711_ALAW,
          MediaTypes.AUDIO_G711_MLAW);

  sealed interface State {}

  /** One decoder runs. A shadow may be opening. */
  record Decoding() implements State {}

  /** A better decoder runs beside the current one. */
  record Shadowing(InstalledCodec shadow) implements State {}

  /** No decoder runs, and the next is opening. */
  record Recovering(String reason, MediaException ifNoneOpens) implements State {}

  record Failed(MediaException cause) implements State {}

  /** Each action but {@link Continue} first ends any shadow, and any opening. */
  sealed interface Action {}

  record Continue() implements Action {}

  record DropShadow() implements Action {}

  /** Open the first of these that will, as a shadow. */
  record OpenShadow(List<InstalledCodec> candidates) implements Action {}

  /** Close the current decoder, and replay the log on the first of these that opens. */
  record Replay(List<InstalledCodec> candidates) implements Action {}

  private final boolean canShadow;
  private final Function<Installation, List<InstalledCodec>> candidatesIn;

  /** A version that has failed this stream is passed over for as long as it stays installed. */
  private final List<InstalledBundle> passedOver = new ArrayList<>();

  private Installation installation;
  private InstalledCodec current;
  private State state = new Decoding();

  SwapMachine(
      MediaFormat format,
      InstalledCodec first,
      Installation installation,
      Function<Installation, List<InstalledCodec>> candidatesIn) {
    this.canShadow = format.isVideo() || SWAPPABLE_AUDIO.contains(format.type());
    this.current = first;
    this.installation = installation;
    this.candidatesIn = candidatesIn;
  }

  State state() {
    return state;
  }

  /** Returns whether the current decoder is open and has not failed. */
  boolean isRunning() {
    return state instanceof Decoding || state instanceof Shadowing;
  }

  /** Returns what was installed at the last {@link #bundlesChanged}. */
  Installation installation() {
    return installation;
  }

  /** Call this only while {@link #isRunning()}. */
  Action bundlesChanged(Installation now, boolean canReplay) {
    installation = now;
    passedOver.removeIf(bundle -> !now.has(bundle));
    List<InstalledCodec> candidates = candidates();
    if (!current.isBuiltIn() && isCurrentRemoved() && canReplay && !candidates.isEmpty()) {
      return recover(
          candidates,
          "was taken away",
          MediaException.unsupported(
              current.name()
                  + " was taken away, and no other decoder takes the stream; install one"));
    }
    List<InstalledCodec> better =
        candidates.stream().takeWhile(other -> !other.runsLike(current)).toList();
    if (state instanceof Shadowing(InstalledCodec shadow)
        && !better.isEmpty()
        && better.getFirst().runsLike(shadow)) {
      return new Continue();
    }
    state = new Decoding();
    return canShadow && !better.isEmpty() ? new OpenShadow(better) : new DropShadow();
  }

  /** Call this only while {@link #isRunning()}. */
  Action decoderFailed(MediaException cause, boolean canReplay) {
    passedOver.add(current.bundle());
    List<InstalledCodec> candidates = current.isBuiltIn() ? List.of() : candidates();
    if (candidates.isEmpty() || cause.kind() == MediaException.Kind.CANCELLED) {
      state = new Failed(cause);
    } else if (canReplay) {
      return recover(candidates, "failed (" + cause.getMessage() + ")", cause);
    } else {
      state =
          new Failed(
              new MediaException(
                  cause.kind(),
                  cause.getMessage()
                      + ". Its last key frame lay too far back for another decoder to take over;"
                      + " raise the setting replay-mib",
                  cause.getCause()));
    }
    return new DropShadow();
  }

  /** The decoder that the last {@link OpenShadow} or {@link Replay} asked for is open. */
  void opened(InstalledCodec decoder) {
    if (state instanceof Recovering) {
      current = decoder;
      state = new Decoding();
    } else {
      state = new Shadowing(decoder);
    }
  }

  /** None of the candidates of the last {@link OpenShadow} or {@link Replay} would open. */
  void noneOpened() {
    if (state instanceof Recovering recovering) {
      state = new Failed(recovering.ifNoneOpens);
    }
  }

  void shadowTookOver() {
    current = ((Shadowing) state).shadow;
    state = new Decoding();
  }

  Action shadowGaveUp() {
    passedOver.add(((Shadowing) state).shadow.bundle());
    state = new Decoding();
    return new DropShadow();
  }

  private Action recover(List<InstalledCodec> candidates, String what, MediaException ifNoneOpens) {
    state =
        new Recovering(current.name() + " " + current.bundleVersion() + " " + what, ifNoneOpens);
    return new Replay(candidates);
  }

  private boolean isCurrentRemoved() {
    return installation
        .bundle(current.bundleName())
        .filter(bundle -> bundle.whyUnavailable().isEmpty())
        .isEmpty();
  }

  private List<InstalledCodec> candidates() {
    return candidatesIn.apply(installation).stream()
        .filter(codec -> passedOver.stream().noneMatch(codec.bundle()::runsLike))
        .toList();
  }
}
