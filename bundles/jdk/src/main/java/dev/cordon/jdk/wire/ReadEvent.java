package dev.cordon.jdk.wire;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A call that a reader made to a listener.
 *
 * @param numbers the call's numbers in their order; a percentage is the bits of its float
 */
public record ReadEvent(
    Kind kind, List<Integer> numbers, @Nullable List<Integer> bands, String warning) {
  /** The listener's method. */
  public enum Kind {
    WARNING(0),
    IMAGE_STARTED(1),
    IMAGE_PROGRESS(1),
    IMAGE_COMPLETE(0),
    THUMBNAIL_STARTED(2),
    THUMBNAIL_PROGRESS(1),
    THUMBNAIL_COMPLETE(0),
    PASS_STARTED(7),
    IMAGE_UPDATE(6),
    PASS_COMPLETE(0);

    private final int numberCount;

    Kind(int numberCount) {
      this.numberCount = numberCount;
    }
  }

  public static ReadEvent of(Kind kind, int @Nullable [] bands, int... numbers) {
    return new ReadEvent(kind, boxed(numbers), bands == null ? null : boxed(bands), "");
  }

  public static ReadEvent warning(String warning) {
    return new ReadEvent(Kind.WARNING, List.of(), null, FailureCoder.plain(warning));
  }

  private static List<Integer> boxed(int[] numbers) {
    return IntStream.of(numbers).boxed().toList();
  }

  private static int[] unboxed(List<Integer> numbers) {
    return numbers.stream().mapToInt(Integer::intValue).toArray();
  }

  public int number(int index) {
    return numbers.get(index);
  }

  public float percentage() {
    return Float.intBitsToFloat(number(0));
  }

  public int @Nullable [] bandArray() {
    return bands == null ? null : unboxed(bands);
  }

  public void writeTo(WireOut out) {
    out.putChoice(kind);
    if (kind == Kind.WARNING) {
      out.putText(warning);
    } else {
      out.putNullable(bandArray(), out::putInts).putInts(unboxed(numbers));
    }
  }

  public static ReadEvent readFrom(WireIn in) {
    Kind kind = in.getChoice(Kind.class);
    return kind == Kind.WARNING
        ? warning(in.getText())
        : of(kind, in.getNullable(in::getInts), in.getInts(kind.numberCount));
  }
}
