package dev.cordon.jdk.wire;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.ExifGPSTagSet;
import javax.imageio.plugins.tiff.ExifInteroperabilityTagSet;
import javax.imageio.plugins.tiff.ExifParentTIFFTagSet;
import javax.imageio.plugins.tiff.ExifTIFFTagSet;
import javax.imageio.plugins.tiff.FaxTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;

/** Carries the sets of tags that a TIFF reader is to know. */
final class TiffTagSets {
  private static final List<TIFFTagSet> STANDARD =
      List.of(
          BaselineTIFFTagSet.getInstance(),
          FaxTIFFTagSet.getInstance(),
          GeoTIFFTagSet.getInstance(),
          ExifParentTIFFTagSet.getInstance(),
          ExifTIFFTagSet.getInstance(),
          ExifGPSTagSet.getInstance(),
          ExifInteroperabilityTagSet.getInstance());

  private TiffTagSets() {}

  static void write(WireOut out, TIFFTagSet set) {
    out.putInt(STANDARD.indexOf(set));
    if (!STANDARD.contains(set)) {
      out.putList(
          set.getTagNumbers().stream().map(set::getTag).filter(Objects::nonNull).toList(),
          tag -> {
            out.putText(tag.getName()).putInt(tag.getNumber());
            out.putNullable(tag.getTagSet(), inner -> write(out, inner));
            out.putInt(tag.getDataTypes()).putInt(tag.getCount());
          });
    }
  }

  static TIFFTagSet read(WireIn in) {
    int standard = in.getInt(-1, STANDARD.size() - 1);
    return standard >= 0 ? STANDARD.get(standard) : new TIFFTagSet(in.getList(() -> readTag(in)));
  }

  private static TIFFTag readTag(WireIn in) {
    String name = in.getText();
    int number = in.getInt();
    TIFFTagSet inner = in.getNullable(() -> read(in));
    int types = in.getInt();
    int count = in.getInt();
    return inner == null
        ? new TIFFTag(name, number, types, count)
        : new TIFFTag(name, number, inner);
  }

  /** Keeps the JDK's own of a list of class names. The JDK loads and runs each that it is given. */
  static String onlyStandard(String classNames) {
    return Stream.of(classNames.split(",", -1))
        .filter(name -> STANDARD.stream().anyMatch(set -> set.getClass().getName().equals(name)))
        .collect(Collectors.joining(","));
  }
}
