package dev.cordon.telemetry;

import java.util.function.Consumer;
import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;

/** The Flight Recorder's events. Their names and fields are part of Cordon's interface. */
@SuppressWarnings("UnusedVariable") // The recorder reads the fields.
final class RecorderEvents {
  private RecorderEvents() {}

  @Name("dev.cordon.Job")
  @Label("Job")
  @Category("Cordon")
  static final class Job extends Event {
    @Label("Inputs")
    String inputs = "";
  }

  @Name("dev.cordon.WorkerFailure")
  @Label("Worker Failure")
  @Category("Cordon")
  @StackTrace(false)
  static final class WorkerFailure extends Event {
    @Label("Process")
    int pid;

    @Label("Kind")
    String kind = "";

    @Label("Message")
    String message = "";
  }

  @Name("dev.cordon.Swap")
  @Label("Swap")
  @Category("Cordon")
  @StackTrace(false)
  static final class Swap extends Event {
    @Label("After a Failure")
    boolean recovery;

    @Label("Message")
    String message = "";
  }

  @Name("dev.cordon.Refusal")
  @Label("Refusal")
  @Category("Cordon")
  static final class Refusal extends Event {
    @Label("Limit or Rules")
    String rule = "";

    @Label("Message")
    String message = "";
  }

  static Consumer<String> beginJob() {
    Job event = new Job();
    event.begin();
    return inputs -> {
      event.inputs = inputs;
      event.commit();
    };
  }

  static void workerFailed(int pid, String kind, String message) {
    WorkerFailure event = new WorkerFailure();
    event.pid = pid;
    event.kind = kind;
    event.message = message;
    event.commit();
  }

  static void swapped(boolean recovery, String message) {
    Swap event = new Swap();
    event.recovery = recovery;
    event.message = message;
    event.commit();
  }

  static void refused(String rule, String message) {
    Refusal event = new Refusal();
    event.rule = rule;
    event.message = message;
    event.commit();
  }
}
