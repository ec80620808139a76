package dev.cordon.spark.internal.transcode;

import dev.cordon.spark.internal.executor.ExecutorCordon;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.util.Utils;

/**
 * Does a task's items. They and their results travel as bytes, since Kryo, which a cluster may use,
 * can't take records.
 */
record TaskFunction(RunContext context) implements Function<byte[], byte[]> {
  static <T> List<T> listIn(byte[] bytes) {
    return Utils.deserialize(bytes, TaskFunction.class.getClassLoader());
  }

  @Override
  public byte[] call(byte[] items) throws IOException {
    List<Step> steps = new ArrayList<>();
    try (ExecutorCordon.Lease lease = ExecutorCordon.lease(context.job().platform())) {
      RunTask task = new RunTask(context, lease);
      for (Work item : TaskFunction.<Work>listIn(items)) {
        RunTask.checkNotKilled();
        steps.add(
            switch (item) {
              case Assignment file -> Planner.plan(task, file);
              case Piece piece -> Encoder.encode(task, piece);
              case Joiner.Join join -> Joiner.join(task, join);
            });
      }
    }
    return Utils.serialize(steps);
  }
}
