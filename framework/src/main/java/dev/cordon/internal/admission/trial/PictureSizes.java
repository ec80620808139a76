package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.internal.catalog.descriptor.TypeDescription.Size;
import dev.cordon.internal.catalog.registry.Capabilities;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Finds the extreme sizes that all of some codecs take. */
record PictureSizes(List<Capabilities> codecs) {
  /** Returns the size nearest to a small one. Of codecs that have no size in common, any. */
  Size nearest(int width, int height) {
    long pixels = (long) width * height;
    return listed()
        .min(Comparator.comparingLong(size -> Math.abs(size.pixels() - pixels)))
        .orElseGet(
            () -> {
              Size wanted =
                  new Size(
                      fit(width, codecs.stream().map(Capabilities::widths), widthStep()),
                      fit(height, codecs.stream().map(Capabilities::heights), heightStep()));
              return takes(wanted) || width * height <= 1
                  ? wanted
                  : nearest(Math.max(1, width / 2), Math.max(1, height / 2));
            });
  }

  Optional<Size> smallest(int leastSide) {
    return Optional.of(nearest(leastSide, leastSide)).filter(this::takes);
  }

  /** Returns the widest size, as tall as the codecs and {@code mostPixels} then allow. */
  Optional<Size> widest(int mostSide, long mostPixels) {
    return largest(mostSide, mostPixels, false);
  }

  /** Returns the tallest size, as wide as the codecs and {@code mostPixels} then allow. */
  Optional<Size> tallest(int mostSide, long mostPixels) {
    return largest(mostSide, mostPixels, true);
  }

  private Optional<Size> largest(int mostSide, long mostPixels, boolean tall) {
    if (listed().findAny().isPresent()) {
      return listed()
          .filter(size -> size.pixels() <= mostPixels)
          .max(
              Comparator.comparingInt((Size size) -> tall ? size.height() : size.width())
                  .thenComparingLong(Size::pixels));
    }
    return smallest(1)
        .map(
            least -> {
              Size first = grown(least, tall, mostSide, mostPixels);
              return grown(first, !tall, mostSide, mostPixels);
            });
  }

  private Size grown(Size from, boolean down, int mostSide, long mostPixels) {
    IntPredicate fits =
        side -> {
          Size size = down ? new Size(from.width(), side) : new Size(side, from.height());
          return size.pixels() <= mostPixels && takes(size);
        };
    int step = down ? heightStep() : widthStep();
    int low = (down ? from.height() : from.width()) / step;
    for (int high = mostSide / step; low < high; ) {
      int middle = low + Math.ceilDiv(high - low, 2);
      if (fits.test(middle * step)) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return down ? new Size(from.width(), low * step) : new Size(low * step, from.height());
  }

  /** Returns the common sizes among those that a codec lists as its only ones. */
  private Stream<Size> listed() {
    return codecs.stream()
        .flatMap(codec -> codec.declared().words("sizes").stream())
        .filter(text -> text.matches("\\d{1,9}x\\d{1,9}"))
        .map(Size::parse)
        .filter(this::takes);
  }

  private boolean takes(Size size) {
    return size.pixels() > 0
        && codecs.stream()
            .allMatch(codec -> codec.whySizeUnsupported(size.width(), size.height()).isEmpty());
  }

  private static int fit(int pixels, Stream<CodecCapabilities.Range> ranges, int step) {
    long least = pixels;
    long most = Integer.MAX_VALUE;
    for (CodecCapabilities.Range range : ranges.toList()) {
      least = Math.max(least, range.lower());
      most = Math.min(most, range.upper());
    }
    return (int) Math.min(Math.ceilDiv(least, step) * step, most / step * step);
  }

  private int widthStep() {
    return commonMultiple(Capabilities::widthAlignment);
  }

  private int heightStep() {
    return commonMultiple(Capabilities::heightAlignment);
  }

  private int commonMultiple(ToIntFunction<Capabilities> alignment) {
    return codecs.stream()
        .map(codec -> BigInteger.valueOf(alignment.applyAsInt(codec)))
        .reduce(BigInteger.ONE, (one, other) -> one.multiply(other).divide(one.gcd(other)))
        .min(BigInteger.valueOf(Integer.MAX_VALUE))
        .intValue();
  }
}
