package dev.cordon;

import dev.cordon.media.Contents;
import dev.cordon.media.Packet;
import dev.cordon.media.Track;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** Reads the packets of one file, which a worker parses. One thread uses it; any may close it. */
@ProviderType
public interface MediaExtractor extends AutoCloseable {
  /** Returns the file's container, tracks and tags. */
  Contents contents();

  /** Returns the file's tracks. */
  default List<Track> tracks() {
    return contents().tracks();
  }

  /**
   * Limits {@link #read()} to some tracks. At first it gives them all. A track that is added after
   * reading has begun joins a little later, unless a seek follows.
   */
  void select(Collection<Track> tracks);

  /** Returns the next packet in the file's order, or nothing at its end. */
  Optional<Packet> read();

  /** Returns whether {@link #seekTo} can be used. */
  boolean isSeekable();

  /** Moves to a key frame at or before a time, normally the last such; or else to the start. */
  void seekTo(long timeUs);

  /** Returns what was lost so far from a file that could still be read. */
  List<String> warnings();

  @Override
  void close();
}
