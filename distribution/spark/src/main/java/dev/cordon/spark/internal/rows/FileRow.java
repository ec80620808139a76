package dev.cordon.spark.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The one row of a file. It probes, makes a thumbnail, or both, as the selected columns need. */
final class FileRow implements RowCursor {
  static final String THUMBNAIL = "thumbnail";

  private final ThumbnailOptions options;
  private final RowRequest request;
  private final List<String> warnings = new ArrayList<>();
  private boolean given;

  FileRow(ThumbnailOptions options, RowRequest request) {
    this.options = options;
    this.request = request;
  }

  @Override
  public Optional<Values> next() {
    if (given) {
      return Optional.empty();
    }
    given = true;
    boolean draws = request.selectsAny(THUMBNAIL);
    boolean probes =
        request.selectsAny(ProbeValues.TYPE.fieldNames())
            || (!draws && request.selectsAny(Outcome.ERROR_KIND, Outcome.ERROR, Outcome.WARNINGS));
    Optional<ProbeValues> probe = probes ? Optional.of(ProbeValues.of(request)) : Optional.empty();
    ThumbnailValues thumbnail =
        draws && probe.map(ProbeValues::hasPicture).orElse(true)
            ? ThumbnailValues.of(request, options)
            : ThumbnailValues.NONE;
    probe.ifPresent(found -> warnings.addAll(found.warnings()));
    warnings.addAll(thumbnail.warnings());
    return Optional.of(
        column ->
            column.equals(THUMBNAIL) ? thumbnail.get("data") : probe.orElseThrow().get(column));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {}
}
