package dev.cordon.sandbox.os.linux;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out the {@code ioctl}s of a worker that has devices. A filter can't tell what a descriptor
 * leads to, so the worker has one list for all of them.
 */
final class DeviceIoctls {
  /** A filter's length is limited. */
  private static final int MAX_ENTRIES = 128;

  private static final String NONE = "none";
  private static final Pattern NUMBERS =
      Pattern.compile("0x(\\p{XDigit}{2})(\\p{XDigit}{2})(?:-0x\\1(\\p{XDigit}{2}))?");

  private DeviceIoctls() {}

  /** Returns what may be sent to some devices, of which a bundle has {@code stated} its needs. */
  static List<ValueRange> allowed(List<Path> devices, List<String> stated) throws IOException {
    List<Optional<DeviceKind>> kinds = new ArrayList<>();
    for (Path node : devices) {
      kinds.add(DeviceKind.of(node));
    }
    return ofKinds(kinds, stated);
  }

  /** What a bundle states counts only for a device of no known kind. */
  static List<ValueRange> ofKinds(List<Optional<DeviceKind>> kinds, List<String> stated) {
    return Stream.concat(
            Ioctls.OF_ANY_DESCRIPTOR.stream(),
            kinds.stream()
                .distinct()
                .flatMap(
                    kind -> kind.map(DeviceKind::ioctls).orElseGet(() -> read(stated)).stream()))
        .distinct()
        .toList();
  }

  /** Bundles that were stored before they could state any must keep running. */
  private static List<ValueRange> read(List<String> stated) {
    return stated.isEmpty()
        ? List.of(Ioctls.ALL)
        : stated.stream()
            .limit(MAX_ENTRIES)
            .flatMap(entry -> parse(entry).orElse(List.of()).stream())
            .toList();
  }

  /** Returns what is wrong with a bundle's entries, and how to mend it. */
  static Optional<String> faultIn(List<String> stated) {
    if (stated.size() > MAX_ENTRIES) {
      return Optional.of("it has more than " + MAX_ENTRIES + " entries; join them into ranges");
    }
    return stated.stream().flatMap(entry -> faultInEntry(entry).stream()).findFirst();
  }

  private static Optional<String> faultInEntry(String entry) {
    Optional<List<ValueRange>> ranges = parse(entry);
    if (ranges.isEmpty()) {
      return Optional.of(
          "'"
              + entry
              + "' names no ioctl; write its type and number as 0x6b01, a range of one type as"
              + " 0x6b00-0x6b1f, or one of "
              + Stream.concat(
                      Stream.of(DeviceKind.values()).map(DeviceKind::label), Stream.of(NONE))
                  .collect(Collectors.joining(", ")));
    }
    return ranges.get().stream()
            .flatMapToInt(range -> IntStream.rangeClosed(range.first(), range.last()))
            .anyMatch(request -> Ioctls.NEVER.stream().anyMatch(never -> never.contains(request)))
        ? Optional.of(
            "'"
                + entry
                + "' has an ioctl of file systems, of sockets or for typing into a terminal, which"
                + " no worker may send; remove it")
        : Optional.empty();
  }

  private static Optional<List<ValueRange>> parse(String entry) {
    Matcher numbers = NUMBERS.matcher(entry.toLowerCase(Locale.ROOT));
    if (!numbers.matches()) {
      return entry.equals(NONE)
          ? Optional.of(List.of())
          : DeviceKind.labelled(entry).map(DeviceKind::ioctls);
    }
    int first = Integer.parseInt(numbers.group(2), 16);
    int last = numbers.group(3) == null ? first : Integer.parseInt(numbers.group(3), 16);
    return first <= last
        ? Optional.of(List.of(Ioctls.numbers(Integer.parseInt(numbers.group(1), 16), first, last)))
        : Optional.empty();
  }
}
