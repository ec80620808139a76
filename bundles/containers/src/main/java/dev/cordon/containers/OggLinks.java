package dev.cordon.containers;

import dev.cordon.media.MediaException;
import dev.cordon.spi.ByteSource;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Cuts a chained Ogg file into its links, each of which is a whole file to FFmpeg. */
final class OggLinks {

  private static final int MAX_LINKS = 100_000;

  private final OggPages pages;

  /** Every link of a seekable file. A stream's are found as they come. */
  private final List<ByteSource> known = new ArrayList<>();

  OggLinks(ByteSource source) {
    pages = new OggPages(source);
    while (source.sizeBytes().isPresent() && pages.startLink()) {
      if (known.size() == MAX_LINKS) {
        throw new MediaException(
            MediaException.Kind.LIMIT, "it chains more than " + MAX_LINKS + " streams; split it");
      }
      Splice link = new Splice(source);
      for (Optional<OggPage> page = pages.next(); page.isPresent(); page = pages.next()) {
        link.append(pages.positionBytes() - page.get().sizeBytes(), pages.positionBytes());
      }
      known.add(link);
    }
  }

  /** Returns the links of a seekable file, and none of a stream. */
  List<ByteSource> known() {
    return known;
  }

  /** Returns a link, if there are so many. A stream's must be asked for in order, and once each. */
  Optional<ByteSource> get(int index) {
    if (!known.isEmpty()) {
      return index < known.size() ? Optional.of(known.get(index)) : Optional.empty();
    }
    while (index > 0 && pages.next().isPresent()) {}
    return pages.startLink() ? Optional.of(new Streamed()) : Optional.empty();
  }

  private final class Streamed implements ByteSource {
    private ByteBuffer page = ByteBuffer.allocate(0);

    @Override
    public OptionalLong sizeBytes() {
      return OptionalLong.empty();
    }

    @Override
    public void makeSeekable() {
      throw new UnsupportedOperationException("Ogg is read in order");
    }

    @Override
    public int read(long positionBytes, MemorySegment target) {
      if (!page.hasRemaining()) {
        page = pages.next().map(OggPage::bytes).orElse(page);
      }
      int count = (int) Math.min(page.remaining(), target.byteSize());
      MemorySegment.copy(MemorySegment.ofBuffer(page), 0, target, 0, count);
      page.position(page.position() + count);
      return count;
    }
  }
}
