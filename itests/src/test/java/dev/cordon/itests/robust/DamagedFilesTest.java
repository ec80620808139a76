package dev.cordon.itests.robust;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.FrameReader;
import dev.cordon.Limit;
import dev.cordon.ReadOptions;
import dev.cordon.Settings;
import dev.cordon.Source;
import dev.cordon.Transcode;
import dev.cordon.itests.audio.Scores;
import dev.cordon.itests.images.RawFiles;
import dev.cordon.itests.support.Corpus;
import dev.cordon.itests.support.Media;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.TrialClips;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Seeded damage. {@code -Dmutations=20000} is the long form, and {@code -Dseed} picks other damage.
 */
@Timeout(value = 2, unit = TimeUnit.HOURS)
@Slow
class DamagedFilesTest {
  private static final int MUTATIONS = Integer.getInteger("mutations", 200);
  private static final long SEED = Long.getLong("seed", 0);
  private static final long MAX_FILE_BYTES = 400 << 10;

  @AutoClose
  private static final Cordon CORDON =
      Cordon.start(
          Settings.fromEnvironment()
              .with(Limit.WORKER_MEMORY_MIB, 1024)
              .with(Limit.STALL_SECONDS, 20)
              .with(Limit.JOB_CPU_SECONDS, 10)
              .with(Limit.MAX_IMAGE_PIXELS, 30_000_000));

  private record Original(String name, Bytes bytes) {
    Original(String name, byte[] bytes) {
      this(name, Bytes.copyOf(bytes));
    }
  }

  @Test
  void damagedCorpusFileEndsInAResultOrATypedError() throws Exception {
    Path corpus = Corpus.file("README.md").getParent();
    Map<String, Integer> outcomes =
        run(
            filesIn(corpus.resolve("video"), corpus.resolve("audio"), corpus.resolve("image")),
            MUTATIONS);
    assertThat(outcomes).containsKeys("result", "result with a warning", "MALFORMED");
  }

  @Test
  void parsersOfOurOwnRefuseDamageAndNeverFailOfIt() throws Exception {
    List<Original> originals = new ArrayList<>(filesIn(Product.TEST_CLASSES.resolve("images")));
    Stream.of("arw", "cr2", "nef", "nrw", "orf", "pef", "raf", "rw2", "srw")
        .forEach(kind -> originals.add(new Original(kind, RawFiles.of(kind))));
    byte[] midi = Scores.midi(0, "00 90 45 64 30 80 45 00");
    byte[] bank = Scores.dls(2, 0, 0, 440);
    originals.addAll(
        List.of(
            new Original("xmf", Scores.xmf(false, midi, bank)),
            new Original("mxmf", Scores.xmf(true, midi, bank)),
            new Original("rmi", Scores.riffMidi(midi, bank)),
            new Original("rtttl", "tune:d=16,o=5,b=400:c,8d#.,p,e6".getBytes(US_ASCII)),
            new Original(
                "imy",
                "BEGIN:IMELODY\r\nVERSION:1.2\r\nFORMAT:CLASS1.0\r\nBEAT:600\r\nMELODY:(*4c3#d3.@2)r3V7e3\r\nEND:IMELODY\r\n"
                    .getBytes(US_ASCII))));
    assertThat(run(originals, MUTATIONS / 2)).containsKeys("result", "MALFORMED");
  }

  /** {@code -Doriginals=FOLDER} adds files, for the formats that no encoder here can make. */
  @Test
  void damagedClipOfEachFormatEndsInAResultOrATypedError() throws Exception {
    List<Original> originals = new ArrayList<>();
    for (String name : TrialClips.names()) {
      byte[] clip = TrialClips.read(name);
      originals.add(
          new Original(name, Arrays.copyOf(clip, (int) Math.min(clip.length, MAX_FILE_BYTES))));
    }
    originals.addAll(
        filesIn(
            Stream.ofNullable(System.getProperty("originals")).map(Path::of).toArray(Path[]::new)));
    assertThat(run(originals, MUTATIONS))
        .containsKeys("result", "result with a warning", "MALFORMED");
  }

  private static List<Original> filesIn(Path... folders) throws IOException {
    List<Original> originals = new ArrayList<>();
    for (Path folder : folders) {
      try (Stream<Path> files = Files.list(folder)) {
        files
            .sorted()
            .filter(file -> Files.isRegularFile(file) && file.toFile().length() <= MAX_FILE_BYTES)
            .forEach(
                file ->
                    originals.add(new Original(file.getFileName().toString(), Media.read(file))));
      }
    }
    return originals;
  }

  /**
   * FFmpeg may crash, which is what the sandbox is for. An exception in Java is a fault of ours.
   */
  private static Map<String, Integer> run(List<Original> originals, int count) throws Exception {
    Map<String, Integer> outcomes = new ConcurrentSkipListMap<>();
    List<String> faults = new CopyOnWriteArrayList<>();
    try (ExecutorService threads =
        Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors())) {
      List<Callable<Integer>> trials = new ArrayList<>();
      for (long seed = SEED; seed < SEED + count; seed++) {
        long own = seed;
        trials.add(() -> outcomes.merge(attempt(originals, own, faults), 1, Integer::sum));
      }
      for (Future<Integer> trial : threads.invokeAll(trials)) {
        trial.get();
      }
    }
    System.out.println(count + " mutations of " + originals.size() + " files: " + outcomes);
    assertThat(faults).isEmpty();
    return outcomes;
  }

  private static String attempt(List<Original> originals, long seed, List<String> faults) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Original original = originals.get(random.nextInt(originals.size()));
    byte[] damaged = Mutations.of(original.bytes.toArray(), random);
    String name = original.name + " with seed " + seed;
    try {
      return work(
                  random.nextInt(10) == 0
                      ? Source.of(name, new ByteArrayInputStream(damaged))
                      : Source.of(name, damaged),
                  random.nextInt(20))
              .isEmpty()
          ? "result"
          : "result with a warning";
    } catch (MediaException e) {
      if (e.getMessage().matches(".*(the codec failed with|worker sent|exited with).*")) {
        faults.add(e.getMessage());
      } else if (Set.of(MediaException.Kind.CRASHED, MediaException.Kind.TIMEOUT).contains(e.kind())
          || e.getMessage().contains("job-cpu")) {
        System.out.println(e.getMessage());
      }
      return e.kind().name();
    } catch (RuntimeException e) {
      faults.add(name + ": " + e + " at " + Arrays.stream(e.getStackTrace()).limit(6).toList());
      return "untyped";
    }
  }

  private static List<String> work(Source source, int choice) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    if (choice < 2) {
      return CORDON
          .thumbnail(source)
          .at(Duration.ofMillis(300L * choice))
          .writeTo(Destination.of("out.jpg", nowhere))
          .warnings();
    } else if (choice < 4) {
      return CORDON
          .transcode(source, Destination.of(choice == 2 ? "out.mp4" : "out.mkv", nowhere))
          .size(64, 64)
          .duration(Duration.ofMillis(400))
          .run()
          .warnings();
    }
    try (FrameReader<Frame> reader = CORDON.read(source, ReadOptions.DEFAULT)) {
      reader.forEach(unused -> {});
      return reader.warnings();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mp4", "mkv", "webm", "ts", "m4a", "wav", "flac", "mp3", "opus", "aac"})
  void recordingCutShortGivesWhatItHoldsWithAWarning(String extension, @TempDir Path folder) {
    Path whole = folder.resolve("whole." + extension);
    CORDON
        .transcode(Product.SAMPLE, whole)
        .videoCodec(
            extension.matches("mp4|mkv|ts")
                ? Transcode.COPY
                : extension.equals("webm") ? "vp8" : Transcode.NONE)
        .run();
    byte[] bytes = Media.read(whole);
    FrameReader<Frame> reader = CORDON.read(Source.of(whole), ReadOptions.DEFAULT);
    List<Long> all = Media.map(reader, Frame::timeUs);
    assertThat(reader.warnings()).isEmpty();

    try (FrameReader<Frame> cut =
        CORDON.read(
            Source.of("cut", Arrays.copyOf(bytes, bytes.length * 7 / 10 | 1)),
            ReadOptions.DEFAULT)) {
      List<Long> times = new ArrayList<>();
      cut.forEach(frame -> times.add(frame.timeUs()));

      assertThat(times).hasSizeBetween(all.size() / 4, all.size() - 1);
      assertThat(cut.warnings()).isNotEmpty();
    }
  }
}
