package dev.cordon.internal.telemetry;

import java.util.List;
import java.util.function.Consumer;
import jdk.jfr.AnnotationElement;
import jdk.jfr.Category;
import jdk.jfr.Event;
import jdk.jfr.EventFactory;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import jdk.jfr.ValueDescriptor;

/**
 * The Flight Recorder's events. Their names and fields are part of Cordon's interface.
 *
 * <p>They come from factories, since the recorder rewrites a subclass of {@link Event} to use its
 * internal packages, which a bundle's class loader doesn't see.
 */
final class RecorderEvents {
  private static final ValueDescriptor MESSAGE = field(String.class, "message", "Message");
  private static final EventFactory JOB =
      type("Job", "Job", true, field(String.class, "inputs", "Inputs"));
  private static final EventFactory WORKER_FAILURE =
      type(
          "WorkerFailure",
          "Worker Failure",
          false,
          field(int.class, "pid", "Process"),
          field(String.class, "kind", "Kind"),
          MESSAGE);
  private static final EventFactory SWAP =
      type("Swap", "Swap", false, field(boolean.class, "recovery", "After a Failure"), MESSAGE);
  private static final EventFactory REFUSAL =
      type("Refusal", "Refusal", true, field(String.class, "rule", "Limit or Rules"), MESSAGE);

  private RecorderEvents() {}

  static Consumer<String> beginJob() {
    Event event = JOB.newEvent();
    event.begin();
    return inputs -> commit(event, inputs);
  }

  static void workerFailed(int pid, String kind, String message) {
    commit(WORKER_FAILURE.newEvent(), pid, kind, message);
  }

  static void swapped(boolean recovery, String message) {
    commit(SWAP.newEvent(), recovery, message);
  }

  static void refused(String rule, String message) {
    commit(REFUSAL.newEvent(), rule, message);
  }

  private static void commit(Event event, Object... values) {
    for (int index = 0; index < values.length; index++) {
      event.set(index, values[index]);
    }
    event.commit();
  }

  private static EventFactory type(
      String name, String label, boolean hasStackTrace, ValueDescriptor... fields) {
    return EventFactory.create(
        List.of(
            new AnnotationElement(Name.class, "dev.cordon." + name),
            new AnnotationElement(Label.class, label),
            new AnnotationElement(Category.class, new String[] {"Cordon"}),
            new AnnotationElement(StackTrace.class, hasStackTrace)),
        List.of(fields));
  }

  private static ValueDescriptor field(Class<?> type, String name, String label) {
    return new ValueDescriptor(type, name, List.of(new AnnotationElement(Label.class, label)));
  }
}
