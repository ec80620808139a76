package dev.cordon.internal.swap;

import static dev.cordon.media.MediaException.Kind.CRASHED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.sandbox.wire.Step;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SwappingChannelTest {
  private static Bundles bundles;

  private final FakeVideo video = new FakeVideo(200, 10, true);

  @BeforeAll
  static void describeBundles(@TempDir Path folder) {
    bundles = new Bundles(folder);
  }

  @Test
  void betterDecoderTakesOverOnceItsFramesAgree() {
    try (Playback playback = new Playback(video, bundles.builtIn())) {
      playback.playTo(15);
      playback.platform.install(bundles.good(1));
      playback.playTo(25);
      assertThat(playback.events).isEmpty();
      assertThat(playback.platform.opened.getLast().muted).isTrue();

      playback.playToEnd();

      playback.assertWholeAndRight();
      assertThat(playback.events).containsExactly("moved to good1");
      assertThat(playback.platform.running()).singleElement().matches(decoder -> !decoder.muted);
      assertThat(playback.warnings.toList()).isEmpty();
    }
  }

  @Test
  void decoderThatDisagreesNeverGetsTheStream() {
    try (Playback playback = new Playback(video, bundles.builtIn())) {
      playback.platform.install(bundles.good(1));
      playback.playTo(1);
      playback.platform.opened.getLast().decodesWrongly = true;

      playback.playToEnd();

      playback.assertWholeAndRight();
      assertThat(playback.events).isEmpty();
      assertThat(playback.platform.opened.getLast().closed).isTrue();
    }
  }

  @Test
  void crashOfAShadowIsReportedAndUnseenByTheApplication() {
    try (Playback playback = new Playback(video, bundles.builtIn())) {
      playback.platform.install(bundles.good(1));
      playback.playTo(2);
      ScriptedDecoder shadow = playback.platform.opened.getLast();
      shadow.fail(CRASHED);

      playback.playToEnd();

      playback.assertWholeAndRight();
      assertThat(shadow.reported).hasSize(1);
      assertThat(playback.warnings.toList()).isEmpty();
    }
  }

  @Test
  void seekHandsOverAtOnce() {
    try (Playback playback = new Playback(video, bundles.builtIn())) {
      playback.playTo(3);
      playback.platform.install(bundles.good(1));
      playback.playTo(4);

      playback.seekTo(100);

      assertThat(playback.events).containsExactly("moved to good1");
      playback.playToEnd();
      playback.assertWholeAndRight();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8, 9, 10, 11, 55, 197})
  void crashLosesAndRepeatsNoFrame(int frame) {
    try (Playback playback = new Playback(video, bundles.builtIn(), bundles.good(1))) {
      playback.playTo(frame);
      playback.platform.opened.getFirst().fail(CRASHED);

      playback.playToEnd();

      playback.assertWholeAndRight();
      assertThat(playback.events).containsExactly("recovered on cordon1");
      assertThat(playback.warnings.toList())
          .containsExactly(
              "c2.good.decoder 1.0.0 failed (it broke), and the stream carried on with"
                  + " c2.cordon.decoder");
    }
  }

  @Test
  void replayRepeatsTheParametersFromBeforeItsKeyFrame() {
    MediaFormat parameters = MediaFormat.EMPTY.with(Keys.BITRATE, 7);
    try (Playback playback = new Playback(video, bundles.builtIn(), bundles.good(1))) {
      playback.channel.submit(new Step.Parameters(parameters));
      playback.playTo(55);
      playback.platform.remove("good");

      playback.playToEnd();

      playback.assertWholeAndRight();
      assertThat(playback.platform.opened).hasSize(2);
      assertThat(playback.platform.opened.getLast().parameters).isEqualTo(parameters);
    }
  }

  @Test
  void successorThatDecodesDifferentlyIsWarnedOf() {
    try (Playback playback = new Playback(video, bundles.builtIn(), bundles.good(1))) {
      playback.platform.opened.getFirst().decodesWrongly = true;
      playback.playTo(15);
      playback.platform.remove("good");

      playback.playToEnd();

      assertThat(playback.nextFrame).isEqualTo(video.frameCount);
      assertThat(playback.wrongFrames).hasSize(15);
      assertThat(playback.warnings.toList()).anyMatch(text -> text.contains("differently"));
    }
  }

  @Test
  void keyFrameBeyondTheLogFailsTheStreamAndNamesTheSetting() {
    FakeVideo oneGop = new FakeVideo(200, 200, false);
    try (Playback playback = new Playback(oneGop, bundles.builtIn(), bundles.good(1))) {
      playback.platform.replayBytes = 2000;
      playback.playTo(100);
      playback.platform.opened.getFirst().fail(CRASHED);

      playback.playToEnd();

      assertThat(playback.channel.failure()).hasMessageContaining("replay-mib");
    }
  }

  @Test
  void streamFailsWithTheFirstCauseIfNoSuccessorOpens() {
    try (Playback playback = new Playback(video, bundles.builtIn(), bundles.good(1))) {
      playback.platform.opened.getFirst().fail(MediaException.Kind.TIMEOUT);
      playback.advance();

      playback.platform.finishOpening(none -> false);

      assertThat(playback.channel.failure()).hasMessage("it broke");
      assertThat(playback.channel.failure().kind()).isEqualTo(MediaException.Kind.TIMEOUT);
    }
  }

  @Test
  void queriesChangeNothing() {
    try (Playback playback = new Playback(video, bundles.builtIn(), bundles.good(1))) {
      ScriptedDecoder first = playback.platform.opened.getFirst();
      first.fail(CRASHED);
      playback.platform.install(bundles.best(1));

      assertThat(playback.channel.peek()).isNull();
      assertThat(playback.channel.failure()).isNull();
      assertThat(playback.channel.hasRoom()).isFalse();
      assertThat(playback.channel.isIdle()).isFalse();

      assertThat(first.reported).isEmpty();
      assertThat(playback.platform.isOpening()).isFalse();
      playback.advance();
      assertThat(first.reported).hasSize(1);
      assertThat(playback.platform.isOpening()).isTrue();
    }
  }
}
