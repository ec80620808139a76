package dev.cordon.itests.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cordon.itests.benchmark.JobServant.Job;
import dev.cordon.itests.support.OtherKernel;
import dev.cordon.itests.support.Product;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Sets Cordon on a kernel that seems to have no Landlock against Cordon on this one. */
record SeccompAlone(Inputs inputs, Report report) {
  private static final int ROUNDS = Integer.getInteger("rounds", 21);

  void run() {
    // Made here, so that neither servant is timed on it.
    var unused = inputs.clip();
    try {
      Process without = start(OtherKernel.NO_LANDLOCK);
      Process with = start(OtherKernel.THIS_ONE);
      try {
        if (!answer(without).equals("false") || !answer(with).equals("true")) {
          throw new IllegalStateException("this part needs a kernel that has Landlock");
        }
        compare("Decode 1080p H.264", Job.DECODE, without, with);
        compare("720p to a 360p MP4", Job.TRANSCODE, without, with);
        compare("Warm thumbnail of 720p", Job.THUMBNAIL, without, with);
        compare("A thumbnail that waits for a new worker", Job.FRESH_THUMBNAIL, without, with);
        compare("A thumbnail, whole command", Job.COMMAND, without, with);
      } finally {
        without.destroy();
        with.destroy();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process start(OtherKernel kernel) throws IOException {
    List<String> command = Product.java(JobServant.class);
    command.set(command.indexOf("-cp") + 1, System.getProperty("java.class.path"));
    command.addAll(List.of(inputs.corpus().toString(), inputs.folder().toString()));
    return new ProcessBuilder(kernel.running(command))
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private void compare(String work, Job job, Process without, Process with) {
    Turns turns = Turns.take(4, ROUNDS, asking(without, job), asking(with, job));
    report.ratio(work + ", with seccomp alone", "the same with Landlock", turns, 1, "");
  }

  private static DoubleSupplier asking(Process servant, Job job) {
    return () -> {
      try {
        servant.getOutputStream().write((job + "\n").getBytes(UTF_8));
        servant.getOutputStream().flush();
        return Double.parseDouble(answer(servant));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  private static String answer(Process servant) throws IOException {
    return String.valueOf(servant.inputReader(UTF_8).readLine());
  }
}
