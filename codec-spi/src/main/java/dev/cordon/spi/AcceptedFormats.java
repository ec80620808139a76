package dev.cordon.spi;

import dev.cordon.media.MediaException;
import java.util.Optional;
import java.util.Set;

/**
 * The formats that an application lets a job read, by its setting {@code accepted-formats}. The
 * platform holds each track's decoder to it. A bundle asks before it parses a container, or a
 * format that lies inside its own.
 *
 * @param only the containers, by their names, and the codecs, by their media types; nothing if the
 *     application accepts every format
 */
public record AcceptedFormats(Optional<Set<String>> only) {
  /** What holds without the setting. */
  public static final AcceptedFormats ALL = new AcceptedFormats(Optional.empty());

  /** Takes a copy of the set. */
  public AcceptedFormats {
    only = only.map(Set::copyOf);
  }

  /** Returns whether a container or a media type may be read. */
  public boolean contains(String format) {
    return only.map(listed -> listed.contains(format)).orElse(true);
  }

  /**
   * Returns if a container or a media type may be read.
   *
   * @throws MediaException if it may not
   */
  public void require(String format) {
    if (!contains(format)) {
      throw MediaException.unsupported(
          "the format "
              + format
              + " is not accepted here; convert the file to one that is, or add "
              + format
              + " to the setting accepted-formats (CORDON_ACCEPTED_FORMATS)");
    }
  }
}
