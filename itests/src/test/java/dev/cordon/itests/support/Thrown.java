package dev.cordon.itests.support;

/** What the JUnit inside Pax Exam's container lacks. */
public final class Thrown {
  /** Code that should fail. */
  public interface Attempt {
    void run() throws Exception;
  }

  private Thrown() {}

  public static <T extends Exception> T assertThrows(Class<T> expected, Attempt attempt) {
    try {
      attempt.run();
    } catch (Exception e) {
      if (expected.isInstance(e)) {
        return expected.cast(e);
      }
      throw new AssertionError("expected a " + expected.getSimpleName(), e);
    }
    throw new AssertionError("expected a " + expected.getSimpleName() + ", and nothing was thrown");
  }
}
