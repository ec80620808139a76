package dev.cordon.internal.swap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.CodecChoice;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.swap.SwapMachine.Continue;
import dev.cordon.internal.swap.SwapMachine.Decoding;
import dev.cordon.internal.swap.SwapMachine.DropShadow;
import dev.cordon.internal.swap.SwapMachine.Failed;
import dev.cordon.internal.swap.SwapMachine.OpenShadow;
import dev.cordon.internal.swap.SwapMachine.Replay;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SwapMachineTest {
  private static Bundles bundles;

  private final MediaException crash = new MediaException(MediaException.Kind.CRASHED, "crash");

  @BeforeAll
  static void describeBundles(@TempDir Path folder) {
    bundles = new Bundles(folder);
  }

  private static Installation installed(InstalledBundle... content) {
    return Installation.of(List.of(content), true);
  }

  private static InstalledCodec decoderOf(InstalledBundle bundle) {
    return installed(bundle).codecs().getFirst();
  }

  private static SwapMachine startOnBestOf(MediaFormat format, InstalledBundle... content) {
    Installation installation = installed(content);
    return new SwapMachine(
        format,
        installation.codecs().getFirst(),
        installation,
        among -> among.candidates(false, format, CodecChoice.BEST));
  }

  private static SwapMachine startOnBestOf(InstalledBundle... content) {
    return startOnBestOf(FakeVideo.FORMAT, content);
  }

  @Test
  void onlyBetterDecodersAreOpenedAsShadows() {
    SwapMachine machine = startOnBestOf(bundles.good(1));

    assertThat(
            machine.bundlesChanged(
                installed(bundles.builtIn(), bundles.good(1), bundles.best(1)), true))
        .isEqualTo(new OpenShadow(List.of(decoderOf(bundles.best(1)))));
  }

  @Test
  void shadowRunsOnUntilAnotherIsBetter() {
    SwapMachine machine = startOnBestOf(bundles.builtIn());
    machine.bundlesChanged(installed(bundles.builtIn(), bundles.best(1)), true);
    machine.opened(decoderOf(bundles.best(1)));

    assertThat(
            machine.bundlesChanged(
                installed(bundles.builtIn(), bundles.good(1), bundles.best(1)), true))
        .isEqualTo(new Continue());
    assertThat(machine.bundlesChanged(installed(bundles.builtIn(), bundles.best(2)), true))
        .isEqualTo(new OpenShadow(List.of(decoderOf(bundles.best(2)))));
  }

  @Test
  void lossyAudioFinishesOnItsDecoderButOutlivesItsCrash() {
    SwapMachine machine =
        startOnBestOf(MediaFormat.EMPTY.with(Keys.MIME, "audio/mpeg"), bundles.good(1));

    assertThat(machine.bundlesChanged(installed(bundles.good(2)), true))
        .isEqualTo(new DropShadow());
    assertThat(machine.decoderFailed(crash, true))
        .isEqualTo(new Replay(List.of(decoderOf(bundles.good(2)))));
  }

  @Test
  void versionThatFailedIsPassedOverUntilItIsInstalledAgain() {
    SwapMachine machine = startOnBestOf(bundles.builtIn(), bundles.good(1));
    machine.decoderFailed(crash, true);
    machine.opened(decoderOf(bundles.builtIn()));

    assertThat(machine.bundlesChanged(installed(bundles.builtIn(), bundles.good(1)), true))
        .isEqualTo(new DropShadow());
    machine.bundlesChanged(installed(bundles.builtIn()), true);
    assertThat(machine.bundlesChanged(installed(bundles.builtIn(), bundles.good(1)), true))
        .isEqualTo(new OpenShadow(List.of(decoderOf(bundles.good(1)))));
  }

  @Test
  void removedDecoderKeepsAStreamThatCannotBeReplayed() {
    SwapMachine machine = startOnBestOf(bundles.builtIn(), bundles.good(1));

    assertThat(machine.bundlesChanged(installed(bundles.builtIn()), false))
        .isEqualTo(new OpenShadow(List.of(decoderOf(bundles.builtIn()))));
    assertThat(machine.state()).isEqualTo(new Decoding());
  }

  @Test
  void fileThatCrashesABuiltInDecoderIsNotGivenToAVendors() {
    SwapMachine machine = startOnBestOf(bundles.builtIn());
    machine.bundlesChanged(installed(bundles.builtIn(), bundles.good(1)), true);

    assertThat(machine.decoderFailed(crash, true)).isEqualTo(new DropShadow());
    assertThat(machine.state()).isEqualTo(new Failed(crash));
  }

  @Test
  void cancelledStreamIsNotRecovered() {
    SwapMachine machine = startOnBestOf(bundles.builtIn(), bundles.good(1));
    MediaException cancelled = new MediaException(MediaException.Kind.CANCELLED, "closed");

    machine.decoderFailed(cancelled, true);

    assertThat(machine.state()).isEqualTo(new Failed(cancelled));
  }
}
