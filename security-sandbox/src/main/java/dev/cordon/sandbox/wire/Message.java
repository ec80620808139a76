package dev.cordon.sandbox.wire;

import dev.cordon.media.Block;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.spi.AcceptedFormats;
import java.util.List;
import java.util.Set;

/**
 * Every message of the protocol.
 *
 * <p>Each belongs to a session: one codec, extractor or muxer, or session 0, the worker itself. The
 * host sends {@link Request}s, and may send several ahead. The worker gives each exactly one {@link
 * Reply}, in order. While it owes a reply, it may make one {@link Upcall} at a time, which the host
 * answers with a {@link Reply}. A worker says nothing else, so it can't flood its host.
 */
public sealed interface Message {
  /** From the host. */
  sealed interface Request extends Message {}

  /** From the worker, for its session's input or output. */
  sealed interface Upcall extends Message {}

  /** The answer to a request or to an upcall. {@link Failure} may answer any. */
  sealed interface Reply extends Message {}

  /** The requests that carry nothing. */
  enum Command implements Request {
    /** Session 0: the host has set the limits, and bundles may load. */
    START,
    /**
     * Session 0: the job is over. Gives the {@link Size} of the shared memory that it used, or
     * fails if the worker is not as good as new.
     */
    RESET,
    /** Session 0: the JVM exits, and so gives no reply. */
    EXIT,
    /** Makes a codec forget its input and output. */
    FLUSH,
    /** Asks an extractor for its next {@link Output}. */
    READ,
    /** Completes a muxer's file. */
    FINISH,
    /** Ends a session. */
    CLOSE
  }

  /** What a codec session does. */
  enum Role {
    DECODER,
    ENCODER,
    CONVERTER
  }

  /** Session 0: tries what a worker must not be able to do. Answered by {@link Findings}. */
  record SelfTest(String folder, int hostPid) implements Request {}

  /** Session 0: asks which library runs a codec. Answered by {@link Findings}, with one or none. */
  record NameEngine(String bundle, String codec) implements Request {}

  /** Starts a session with a codec of a bundle. Answered by {@link Opened}. */
  record OpenCodec(
      Role role,
      String bundle,
      String name,
      MediaFormat format,
      int threadCount,
      AcceptedFormats accepted)
      implements Request {}

  /** Adds to a codec's backlog, and lets it work until it has an {@link Output}. */
  record Exchange(List<Step> steps) implements Request {}

  /** Starts a session that reads a source of this size, or -1. Answered by {@link Described}. */
  record OpenExtractor(long sizeBytes, boolean glance, AcceptedFormats accepted)
      implements Request {}

  /** Chooses an extractor's tracks. */
  record Select(Set<Integer> tracks) implements Request {}

  /** Moves an extractor. */
  record Seek(long timeUs) implements Request {}

  /** Starts a session that writes a file. */
  record OpenMuxer(Contents contents, boolean seekable) implements Request {}

  /** Gives a muxer packets. */
  record Mux(List<Packet> packets) implements Request {}

  /** Answered by {@link Data} or {@link SharedData}. */
  record ReadBytes(long positionBytes, int lengthBytes) implements Upcall {}

  /** Writes the start of a block, which the receiver closes. Answered by {@link Done}. */
  record WriteBytes(long positionBytes, Block block, int lengthBytes) implements Upcall {}

  /** Has the host keep a whole stream. Answered by {@link Size}. */
  record Spool() implements Upcall {}

  /** It worked, and there is no more to say. */
  record Done() implements Reply {}

  /** It did not work, and the session is of no further use. */
  record Failure(MediaException.Kind kind, String message) implements Reply {}

  /** A codec's output format. */
  record Opened(MediaFormat format) implements Reply {}

  /** What an extractor found. */
  record Described(Contents contents) implements Reply {}

  /**
   * What a codec or an extractor has ready.
   *
   * @param finishedSteps the steps that a codec has completed since its last reply
   * @param ended whether an extractor has no more
   */
  record Output(List<Work> items, List<String> warnings, int finishedSteps, boolean ended)
      implements Reply {}

  /** Bytes that were read; none at the end. */
  record Data(Bytes bytes) implements Reply {}

  /** Bytes that were read, too many to be worth the socket's copies. The receiver closes them. */
  record SharedData(Block block) implements Reply {}

  /** The length of a spooled stream. */
  record Size(long sizeBytes) implements Reply {}

  /** What a worker says of itself. For a {@link SelfTest}, it is the attempts that succeeded. */
  record Findings(List<String> lines) implements Reply {}
}
