package dev.cordon.heif;

import dev.cordon.libav.image.Exif;
import dev.cordon.libav.image.FileBytes;
import dev.cordon.libav.image.Picture;
import dev.cordon.libav.image.StoredImage;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** An item that is shown, with its alpha, its metadata and its thumbnails. */
record ItemImage(ItemTable items, ItemTable.Item item) {
  StoredImage toImage() {
    List<ItemTable.Item> chain =
        Stream.iterate(
                Optional.of(item),
                Optional::isPresent,
                link -> items.targets(link.orElseThrow(), "dimg").stream().findFirst())
            .limit(Composition.MAX_DEPTH)
            .map(Optional::orElseThrow)
            .toList();
    // What a derived image doesn't say, its first input does.
    Coding coding =
        new Coding(
            chain.getLast().type(),
            chain.stream().flatMap(link -> link.properties().stream()).toList());
    Geometry size = Geometry.of(item);
    boolean hasAlpha =
        chain.stream()
            .anyMatch(link -> link.type().equals("iovl") || items.alphaOf(link).isPresent());
    MediaFormat stated = coding.metadata();
    boolean sideways =
        size.filters().stream().filter(filter -> filter.startsWith("transpose")).count() % 2 == 1;
    MediaFormat format =
        StoredImage.describe(
                coding.mediaType(), size.width(), size.height(), coding.bitDepth(), hasAlpha)
            .with(stated)
            .with(
                sideways
                    ? StoredImage.pixelShape(
                        stated.get(Keys.SAR_HEIGHT, 0), stated.get(Keys.SAR_WIDTH, 0))
                    : MediaFormat.EMPTY)
            .with(exif());
    return StoredImage.still(
        format,
        job -> {
          Supplier<Composition> composition =
              () -> new Composition(items, job, coding.bitDepth() > Byte.SIZE);
          try {
            Optional<Picture> preview =
                items
                    .referrers(item, "thmb")
                    .filter(
                        thumbnail ->
                            !hasAlpha
                                && thumbnail.property("ispe").isPresent()
                                && job.canUsePreview(
                                    format,
                                    Geometry.of(thumbnail).width(),
                                    Geometry.of(thumbnail).height()))
                    .findFirst()
                    .map(thumbnail -> composition.get().render(thumbnail));
            if (preview.isPresent()) {
              return preview.get();
            }
          } catch (MediaException damaged) {
            // The image itself may be sound.
          }
          return composition.get().render(item);
        });
  }

  /**
   * Its orientation only repeats the item's own. The data starts with the distance to its TIFF
   * header.
   */
  private MediaFormat exif() {
    try {
      return FileBytes.parsing(
          () ->
              items
                  .referrers(item, "cdsc")
                  .filter(other -> other.type().equals("Exif"))
                  .findFirst()
                  .map(items::data)
                  .map(
                      data ->
                          Exif.describe(FileBytes.from(data, Integer.BYTES + data.getInt(0)))
                              .only(Keys.EXIF))
                  .orElse(MediaFormat.EMPTY));
    } catch (MediaException damaged) {
      return MediaFormat.EMPTY;
    }
  }
}
