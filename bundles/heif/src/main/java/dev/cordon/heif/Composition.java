package dev.cordon.heif;

import dev.cordon.libav.image.Alpha;
import dev.cordon.libav.image.Decoding;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.PictureStream;
import dev.cordon.media.MediaException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the picture of an item: a coded one, a grid, an overlay, or another item transformed. */
final class Composition {
  static final int MAX_DEPTH = 8;

  /** Items can use each other many times over, so all their pictures together have a limit too. */
  private static final int BUDGET_IN_LIMITS = 8;

  /** What even the smallest picture costs. */
  private static final int MIN_COST_PIXELS = 4096;

  /** The items that lead to the one at hand, innermost first, and whether they make alpha. */
  private record Trail(List<ItemTable.Item> items, boolean alpha) {
    Trail into(ItemTable.Item item, boolean ofAlpha) {
      if (items.size() >= MAX_DEPTH) {
        throw MediaException.malformed(
            "its pictures are derived from each other without end; get the file again");
      }
      return new Trail(Stream.concat(Stream.of(item), items.stream()).toList(), alpha || ofAlpha);
    }
  }

  private final ItemTable items;
  private final Decoding job;
  private final boolean deep;
  private final AtomicLong spentPixels = new AtomicLong();

  Composition(ItemTable items, Decoding job, boolean deep) {
    this.items = items;
    this.job = job;
    this.deep = deep;
  }

  /** Returns RGBA, which the caller closes. */
  Picture render(ItemTable.Item item) {
    return render(new Trail(List.of(item), false));
  }

  private Picture render(Trail trail) {
    ItemTable.Item item = trail.items.getFirst();
    Picture picture = untransformed(trail);
    return picture.closingOnFailure(
        () -> {
          items
              .alphaOf(item)
              .ifPresent(
                  alpha -> {
                    try (Picture grey = untransformed(trail.into(alpha, true))) {
                      Alpha.take(picture, grey);
                    }
                    if (!items.targets(item, "prem").isEmpty()) {
                      Alpha.unpremultiply(picture);
                    }
                  });
          Geometry.of(picture.width(), picture.height(), item.properties()).apply(picture);
        });
  }

  private Picture untransformed(Trail trail) {
    ItemTable.Item item = trail.items.getFirst();
    List<Trail> inputs =
        items.targets(item, "dimg").stream().map(input -> trail.into(input, false)).toList();
    return switch (item.type()) {
      case "iden" -> render(inputs.getFirst());
      case "grid" -> grid(items.data(item), inputs);
      case "iovl" -> overlay(items.data(item), inputs);
      default -> decode(item, trail);
    };
  }

  private Picture decode(ItemTable.Item item, Trail trail) {
    // An item's own properties come first. Some writers give alpha no size of its own.
    List<Box> properties =
        trail.items.stream().flatMap(link -> link.properties().stream()).toList();
    ByteBuffer size = Box.find(properties, "ispe").orElseThrow().fields();
    int width = size.getInt();
    int height = size.getInt();
    spend(width, height);
    Coding coding = new Coding(item.type(), properties);
    Picture picture =
        job.noticingDamage(
            options -> {
              try (PictureStream stream =
                  coding.open(job, options, List.of(items.data(item)).iterator())) {
                return stream.next();
              }
            });
    return picture.closingOnFailure(
        () -> {
          if (trail.alpha) {
            Coding.toGrey(picture, deep);
          } else {
            coding.toRgba(picture, deep);
          }
          // Encoders round a size up to their blocks.
          if (picture.width() > width || picture.height() > height) {
            picture.filter(
                "crop="
                    + Math.min(width, picture.width())
                    + ":"
                    + Math.min(height, picture.height())
                    + ":0:0");
          }
        });
  }

  private void spend(int width, int height) {
    if (width <= 0 || height <= 0) {
      throw MediaException.malformed(
          "it says that a picture is " + width + "x" + height + "; get the file again");
    }
    job.checkSize(width, height);
    if (spentPixels.addAndGet(Math.max(MIN_COST_PIXELS, (long) width * height))
        > (long) BUDGET_IN_LIMITS * Math.max(MIN_COST_PIXELS, job.maxPixels())) {
      throw new MediaException(
          MediaException.Kind.LIMIT,
          "it is put together from too many pixels; if the file is sound, raise the setting"
              + " max-image-pixels");
    }
  }

  /** Reads a number of a derived image, whose flags say how wide those are. */
  private static int field(ByteBuffer recipe, boolean signed) {
    return (recipe.get(1) & 1) != 0
        ? recipe.getInt()
        : signed ? recipe.getShort() : recipe.getChar();
  }

  private Picture canvas(ByteBuffer recipe) {
    int width = field(recipe, false);
    int height = field(recipe, false);
    spend(width, height);
    return Picture.blank(width, height, deep);
  }

  private Picture grid(ByteBuffer recipe, List<Trail> tiles) {
    int columns = (recipe.get(3) & 0xFF) + 1;
    if (tiles.size() != columns * ((recipe.get(2) & 0xFF) + 1)) {
      throw MediaException.malformed("its grid lacks tiles; get the file again");
    }
    Picture canvas = canvas(recipe.position(4));
    // Failures are gathered, since no tile may still be at work when the canvas is closed.
    Queue<RuntimeException> failures = new ConcurrentLinkedQueue<>();
    IntStream.range(0, tiles.size())
        .parallel()
        .filter(unused -> failures.isEmpty())
        .forEach(
            index -> {
              try (Picture tile = render(tiles.get(index))) {
                canvas.paste(tile, index % columns * tile.width(), index / columns * tile.height());
                if (index == 0) {
                  canvas.setColors(tile.colors());
                }
              } catch (RuntimeException e) {
                failures.add(e);
              }
            });
    return canvas.closingOnFailure(
        () -> {
          if (!failures.isEmpty()) {
            throw failures.remove();
          }
        });
  }

  private Picture overlay(ByteBuffer recipe, List<Trail> layers) {
    int[] fill =
        IntStream.range(0, 4)
            .map(index -> recipe.getChar(2 + 2 * index) >> (deep ? 0 : Byte.SIZE))
            .toArray();
    Picture canvas = canvas(recipe.position(10));
    return canvas.closingOnFailure(
        () -> {
          canvas.editPixels((samples, at) -> System.arraycopy(fill, 0, samples, at, fill.length));
          for (Trail input : layers) {
            try (Picture layer = render(input)) {
              Alpha.blend(canvas, layer, field(recipe, true), field(recipe, true));
              canvas.setColors(layer.colors());
            }
          }
        });
  }
}
