package dev.cordon.spark.internal.transcode;

import static java.util.Objects.requireNonNull;

import dev.cordon.spark.internal.config.JobConfig;
import dev.cordon.spark.internal.storage.FileSystems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.Utils;

/** The driver's side of a transcode: three Spark jobs, and a folder for what is not whole yet. */
final class DataSetRun {
  /** Planning a file takes milliseconds, and a task should be worth its start. */
  private static final int PLANS_PER_TASK = 500;

  /** With a few tasks for each core, the cores end at about the same time. */
  private static final int TASKS_PER_CORE = 4;

  private final JavaSparkContext spark;
  private final List<Assignment> files;
  private final RunContext context;

  DataSetRun(
      SparkSession session,
      JobConfig job,
      FileSystems storage,
      Path folder,
      List<Assignment> files) {
    this.spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.files = files;
    this.context =
        new RunContext(
            job,
            storage,
            // Spark and Hadoop don't list a name that starts with an underscore.
            new Path(folder, "_cordon-" + UUID.randomUUID()),
            TASKS_PER_CORE * spark.defaultParallelism() / Math.max(1, files.size()));
  }

  /** Returns a result for each file, in their order. */
  List<FileResult> run() throws IOException {
    Path drafts = context.drafts();
    if (!context.storage().holding(drafts).mkdirs(drafts)) {
      throw new IOException(
          drafts.getParent() + ": no folder can be made in it; check its name and its rights");
    }
    try {
      List<Step> steps = inTasks(packed(files, file -> 1, PLANS_PER_TASK));
      List<Piece> pieces =
          only(Step.Planned.class, steps).flatMap(plan -> plan.pieces().stream()).toList();
      long segmentUs = new TranscodeOptions(context.job().options()).longestSegmentUs();
      steps.addAll(inTasks(packed(pieces, Piece::costUs, segmentUs)));
      steps.addAll(inTasks(packed(joinsOf(steps), join -> 1, 1)));
      Map<Assignment, FileResult> results =
          only(Step.Ended.class, steps)
              .map(Step.Ended::result)
              .collect(Collectors.toMap(FileResult::file, result -> result));
      return files.stream().map(file -> requireNonNull(results.get(file))).toList();
    } finally {
      context.storage().holding(drafts).delete(drafts, true);
    }
  }

  private static <T> Stream<T> only(Class<T> type, List<Step> steps) {
    return steps.stream().filter(type::isInstance).map(type::cast);
  }

  private static List<Joiner.Join> joinsOf(List<Step> steps) {
    Map<Assignment, Joiner.Join> joins = new LinkedHashMap<>();
    Function<Piece, Joiner.Join> joinOf =
        piece ->
            joins.computeIfAbsent(
                piece.file(), file -> new Joiner.Join(file, new ArrayList<>(), new ArrayList<>()));
    only(Step.Encoded.class, steps).forEach(done -> joinOf.apply(done.piece()).pieces().add(done));
    only(Step.FailedPiece.class, steps)
        .forEach(failed -> joinOf.apply(failed.piece()).failures().add(failed.failure()));
    return List.copyOf(joins.values());
  }

  /** Packs work into tasks, the costliest first. Only a task of one item may cost over the most. */
  private <T> List<List<T>> packed(List<T> items, ToLongFunction<T> cost, long most) {
    long share = items.stream().mapToLong(cost).sum() / spark.defaultParallelism() / TASKS_PER_CORE;
    List<List<T>> tasks = new ArrayList<>();
    long room = -1;
    for (T item : items.stream().sorted(Comparator.comparingLong(cost).reversed()).toList()) {
      if (cost.applyAsLong(item) > room) {
        tasks.add(new ArrayList<>());
        room = Math.min(most, share);
      }
      tasks.getLast().add(item);
      room -= cost.applyAsLong(item);
    }
    return tasks;
  }

  private List<Step> inTasks(List<? extends List<? extends Work>> tasks) {
    List<byte[]> items = tasks.stream().map(Utils::serialize).toList();
    List<Step> steps = new ArrayList<>();
    if (!items.isEmpty()) {
      for (byte[] results :
          spark.parallelize(items, items.size()).map(new TaskFunction(context)).collect()) {
        steps.addAll(TaskFunction.listIn(results));
      }
    }
    return steps;
  }
}
