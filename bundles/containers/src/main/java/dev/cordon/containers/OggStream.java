package dev.cordon.containers;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells the header pages of one logical stream from its data, and a repeated header from the first.
 */
final class OggStream {
  private static final int IDENTIFICATION_BYTES = 255;
  private static final int MARK_BYTES = 8;

  /** How each of a codec's header packets starts, by how its first one does. */
  private static final Map<String, Pattern> HEADER_MARKS =
      Map.of(
          "\001vorbis", Pattern.compile("[\\x01\\x03\\x05]vorbis"),
          "\200theora", Pattern.compile("[\\x80-\\x82]theora"),
          "OpusHead", Pattern.compile("Opus(Head|Tags)"),
          // A frame starts with 0xFF, and a block of metadata with its type.
          "\177FLAC", Pattern.compile("\\x7FFLAC|[\\x00-\\x06\\x80-\\x86]"));

  private final String identification;
  private final @Nullable Pattern headerMark;
  private boolean inHeaderPacket;
  private boolean hasAllHeaders;
  private boolean ended;
  private long granule;

  OggStream(OggPage first) {
    identification = first.start(IDENTIFICATION_BYTES);
    headerMark =
        HEADER_MARKS.entrySet().stream()
            .filter(codec -> identification.startsWith(codec.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(null);
  }

  /** Takes the next page, and returns whether it holds headers. */
  boolean isHeader(OggPage page) {
    if (headerMark == null) {
      return page.granule() == 0;
    }
    boolean header =
        page.continuesPacket()
            ? inHeaderPacket
            : headerMark.matcher(page.start(MARK_BYTES)).lookingAt();
    inHeaderPacket = header && page.leavesPacketOpen();
    return header;
  }

  /** Takes the next page after the first, and returns whether it only repeats headers. */
  boolean isRepeat(OggPage page) {
    boolean header = isHeader(page);
    ended |= page.isLastOfStream();
    hasAllHeaders |= !header || startsOver(page);
    if (!header) {
      granule = Math.max(granule, page.granule());
    }
    return header && hasAllHeaders && headerMark != null;
  }

  /** Returns whether a page is the stream's first once more, before the stream has ended. */
  boolean startsOver(OggPage page) {
    return !ended && headerMark != null && page.start(IDENTIFICATION_BYTES).equals(identification);
  }

  /** Returns whether a page of data lies after all that the stream has had so far. */
  boolean goesOnWith(OggPage data) {
    return granule > 0 && data.granule() > granule;
  }
}
