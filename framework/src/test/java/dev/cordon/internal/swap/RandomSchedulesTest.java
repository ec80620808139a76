package dev.cordon.internal.swap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.media.MediaException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Interleaves an application, decoders, installs, removals, crashes and seeks at random. While a
 * built-in decoder stands behind the vendors', every frame must come once, in order and right.
 */
class RandomSchedulesTest {
  private static final int SCHEDULES = Integer.getInteger("schedules", 1000);
  private static final int STEPS = 3000;

  @Test
  void everyStreamStaysExactAndNothingLeaks(@TempDir Path folder) {
    Bundles bundles = new Bundles(folder);
    List<String> events = new ArrayList<>();
    for (int seed = 0; seed < SCHEDULES; seed++) {
      try {
        events.addAll(play(new Random(seed), bundles));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("the schedule of seed " + seed + " failed", e);
      }
    }
    // The schedules are of no use unless they reach both ways of changing a decoder.
    assertThat(events.stream().filter(event -> event.startsWith("moved")))
        .hasSizeGreaterThan(SCHEDULES);
    assertThat(events.stream().filter(event -> event.startsWith("recovered")))
        .hasSizeGreaterThan(SCHEDULES);
  }

  private static List<String> play(Random random, Bundles bundles) {
    FakeVideo video = new FakeVideo(300, random.nextInt(2, 25), random.nextBoolean());
    int stepsPerUpset = random.nextInt(5, 200);
    try (Playback playback = new Playback(video, bundles.builtIn(), bundles.good(0))) {
      // The stream's header must have been sent before a seek can pass it by.
      playback.playTo(1);
      for (int step = 0; step < STEPS && !playback.hasEnded(); step++) {
        if (random.nextInt(stepsPerUpset) == 0) {
          upset(playback, video, random, bundles);
        } else {
          carryOn(playback, random);
        }
      }
      playback.playToEnd();
      playback.assertWholeAndRight();
      assertThat(playback.warnings.toList()).noneMatch(text -> text.contains("differently"));
      return playback.events;
    }
  }

  private static void carryOn(Playback playback, Random random) {
    ScriptedDecoders platform = playback.platform;
    platform.nowNs += random.nextInt(2_000_000);
    switch (random.nextInt(8)) {
      case 0, 1 -> playback.offer();
      case 2, 3 -> playback.receive();
      case 4 -> {
        if (platform.isOpening() && random.nextBoolean()) {
          platform.finishOpening(codec -> codec.isBuiltIn() || random.nextInt(5) > 0);
        }
      }
      default ->
          platform.running().stream()
              .filter(unused -> random.nextBoolean())
              .forEach(ScriptedDecoder::work);
    }
  }

  private static void upset(Playback playback, FakeVideo video, Random random, Bundles bundles) {
    ScriptedDecoders platform = playback.platform;
    switch (random.nextInt(6)) {
      case 0, 1 -> platform.install(bundles.good(random.nextInt(4)));
      case 2 -> platform.install(bundles.best(random.nextInt(4)));
      case 3 -> platform.remove(random.nextBoolean() ? "good" : "best");
      case 4 ->
          platform.running().stream()
              .filter(decoder -> !decoder.info().isBuiltIn() && random.nextBoolean())
              .forEach(decoder -> decoder.fail(MediaException.Kind.CRASHED));
      default ->
          playback.seekTo(random.nextLong(video.frameCount / video.gopFrames) * video.gopFrames);
    }
  }
}
