package dev.cordon.heif;

import dev.cordon.libav.image.FileBytes;
import dev.cordon.media.MediaException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a {@code meta} box says of its items: their types, places, properties and references. */
final class ItemTable {
  /** One item. Its properties are in the order in which they apply. */
  record Item(long id, String type, boolean hidden, List<Box> properties) {
    Optional<Box> property(String name) {
      return Box.find(properties, name);
    }
  }

  private record Link(String type, long from, long to) {}

  private record Extent(int method, long start, long length) {}

  private static final Set<String> IMAGE_TYPES =
      Set.of("hvc1", "av01", "avc1", "jpeg", "grid", "iovl", "iden");

  private final ByteBuffer file;
  private final List<Box> boxes;
  private final Map<Long, Item> items = new LinkedHashMap<>();
  private final Map<Long, List<Extent>> extents = new HashMap<>();
  private final List<Link> links = new ArrayList<>();

  ItemTable(Box meta, ByteBuffer file) {
    this.file = file;
    this.boxes = meta.children(4);
    Box.find(boxes, "iinf").ifPresent(this::readItems);
    Box.find(boxes, "iloc").ifPresent(this::readPlaces);
    Box.find(boxes, "iref").ifPresent(this::readLinks);
    Box.find(boxes, "iprp").ifPresent(this::readProperties);
  }

  private static int idBytes(Box box, int firstWideVersion) {
    return box.version() >= firstWideVersion ? Integer.BYTES : Short.BYTES;
  }

  private void readItems(Box list) {
    for (Box entry : list.children(4 + idBytes(list, 1))) {
      if (entry.type().equals("infe") && entry.version() >= 2) {
        ByteBuffer fields = entry.fields();
        long id = Box.number(fields, idBytes(entry, 3));
        items.put(
            id,
            new Item(
                id,
                FileBytes.text(fields, fields.position() + 2, 4),
                entry.hasFirstFlag(),
                new ArrayList<>()));
      }
    }
  }

  private void readPlaces(Box places) {
    ByteBuffer fields = places.fields();
    int sizes = fields.getChar();
    for (long left = Box.number(fields, idBytes(places, 2)); left > 0; left--) {
      long id = Box.number(fields, idBytes(places, 2));
      int method = places.version() > 0 ? fields.getChar() & 0xF : 0;
      boolean inThisFile = fields.getChar() == 0;
      long base = Box.number(fields, sizes >> 4 & 0xF);
      List<Extent> parts = new ArrayList<>();
      // Extents of no bytes would cost the file nothing, and are all alike.
      for (int count = Math.min(fields.getChar(), sizes >> 8 == 0 ? 1 : Integer.MAX_VALUE);
          count > 0;
          count--) {
        Box.number(fields, places.version() > 0 ? sizes & 0xF : 0);
        parts.add(
            new Extent(
                inThisFile ? method : -1,
                base + Box.number(fields, sizes >> 12),
                Box.number(fields, sizes >> 8 & 0xF)));
      }
      extents.put(id, parts);
    }
  }

  private void readLinks(Box references) {
    for (Box reference : references.children(4)) {
      ByteBuffer fields = reference.content().duplicate();
      long from = Box.number(fields, idBytes(references, 1));
      for (int count = fields.getChar(); count > 0; count--) {
        links.add(new Link(reference.type(), from, Box.number(fields, idBytes(references, 1))));
      }
    }
  }

  private void readProperties(Box container) {
    List<Box> properties = container.child("ipco").children(0);
    for (Box map : container.children(0)) {
      ByteBuffer fields = map.content().duplicate();
      for (long left = map.type().equals("ipma") ? fields.position(4).getInt() : 0;
          left > 0;
          left--) {
        Item item = items.get(Box.number(fields, idBytes(map, 1)));
        for (int count = fields.get() & 0xFF; count > 0; count--) {
          int index = map.hasFirstFlag() ? fields.getChar() & 0x7FFF : fields.get() & 0x7F;
          if (item != null && index > 0) {
            item.properties.add(properties.get(index - 1));
          }
        }
      }
    }
  }

  /** Returns the primary image, and then those that are not hidden and serve no other. */
  Stream<Item> shown() {
    long primary =
        Box.find(boxes, "pitm").map(box -> Box.number(box.fields(), idBytes(box, 1))).orElse(-1L);
    Set<Long> serving =
        links.stream()
            .filter(link -> Set.of("thmb", "auxl", "dimg").contains(link.type))
            .map(link -> link.type.equals("dimg") ? link.to : link.from)
            .collect(Collectors.toSet());
    return items.values().stream()
        .filter(
            item ->
                item.id == primary
                    || (IMAGE_TYPES.contains(item.type)
                        && item.property("ispe").isPresent()
                        && !item.hidden
                        && !serving.contains(item.id)))
        .sorted(Comparator.comparing(item -> item.id != primary));
  }

  /** Returns the items that one refers to. */
  List<Item> targets(Item item, String type) {
    return links.stream()
        .filter(link -> link.from == item.id && link.type.equals(type))
        .map(link -> Optional.ofNullable(items.get(link.to)).orElseThrow())
        .toList();
  }

  /** Returns the items that refer to one. */
  Stream<Item> referrers(Item item, String type) {
    return links.stream()
        .filter(link -> link.to == item.id && link.type.equals(type))
        .flatMap(link -> Stream.ofNullable(items.get(link.from)));
  }

  Optional<Item> alphaOf(Item item) {
    return referrers(item, "auxl")
        .filter(
            other ->
                other
                    .property("auxC")
                    .filter(
                        kind ->
                            FileBytes.text(kind.fields(), 0, 64)
                                .matches("(?s).*(auxiliary:alpha|hevc:2015:auxid:1)(\0.*)?"))
                    .isPresent())
        .findFirst();
  }

  ByteBuffer data(Item item) {
    return FileBytes.join(
        extents.getOrDefault(item.id, List.of()).stream()
            .map(
                extent -> {
                  ByteBuffer holder =
                      switch (extent.method) {
                        case 0 -> file;
                        case 1 -> Box.find(boxes, "idat").orElseThrow().content();
                        default ->
                            throw MediaException.unsupported(
                                "its picture lies in another item or file; save it as a whole");
                      };
                  int start = Math.toIntExact(extent.start);
                  return extent.length == 0
                      ? FileBytes.from(holder, start)
                      : holder.slice(start, Math.toIntExact(extent.length));
                })
            .toList());
  }
}
