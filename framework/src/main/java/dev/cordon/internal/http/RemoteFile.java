package dev.cordon.internal.http;

import static java.net.HttpURLConnection.HTTP_OK;
import static java.net.HttpURLConnection.HTTP_PARTIAL;
import static java.net.HttpURLConnection.HTTP_PRECON_FAILED;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One version of a file on a server that serves ranges. No byte of another version gets by. */
final class RemoteFile {
  private static final int HTTP_RANGE_NOT_SATISFIABLE = 416;
  private static final int MAX_FRUITLESS_TRIES = 3;
  private static final Duration RETRY_PAUSE = Duration.ofMillis(200);

  private final Requests requests;
  private final long sizeBytes;
  private final Optional<String> tag;
  private final Optional<String> modified;

  private RemoteFile(Requests requests, long sizeBytes, Connector.Answer first) {
    this.requests = requests;
    this.sizeBytes = sizeBytes;
    this.tag = first.header("ETag");
    this.modified = first.header("Last-Modified");
  }

  /** Returns a seekable channel if the server has ranges, and else the file as a stream. */
  static ReadableByteChannel open(Requests requests) throws IOException {
    Map<String, String> range = rangeHeader(0, RangeChannel.MIN_CHUNK_BYTES);
    Connector.Answer first = SocketWaits.call(() -> requests.get(range));
    try {
      if (first.status() == HTTP_RANGE_NOT_SATISFIABLE) {
        // Only an empty file has no first byte.
        first.close();
        return Channels.newChannel(InputStream.nullInputStream());
      }
      if (first.status() != HTTP_PARTIAL) {
        return whole(first);
      }
      checkNotEncoded(first);
      long sizeBytes = ContentRange.of(first, 0).totalBytes();
      if (sizeBytes >= 0) {
        return new RangeChannel(new RemoteFile(requests, sizeBytes, first), first);
      }
    } catch (IOException e) {
      first.close();
      throw e;
    }
    first.close();
    return whole(SocketWaits.call(() -> requests.get(Map.of())));
  }

  private static ReadableByteChannel whole(Connector.Answer answer) throws IOException {
    try {
      if (answer.status() != HTTP_OK) {
        throw BadAnswer.ofStatus(answer.status());
      }
      checkNotEncoded(answer);
      return new BodyChannel(answer);
    } catch (IOException e) {
      answer.close();
      throw e;
    }
  }

  private static void checkNotEncoded(Connector.Answer answer) throws BadAnswer {
    if (!answer.header("Content-Encoding").orElse("").matches("(?i)identity|")) {
      throw BadAnswer.ofServer(
          "the server sends it with a Content-Encoding, though asked for none");
    }
  }

  private static Map<String, String> rangeHeader(long startBytes, long endBytes) {
    return Map.of("Range", "bytes=" + startBytes + "-" + (endBytes - 1));
  }

  long sizeBytes() {
    return sizeBytes;
  }

  /**
   * Fills a chunk, and goes on where a connection breaks off.
   *
   * @param begun an answer that holds the chunk's start, if there is one already
   */
  void download(Chunk chunk, Connector.@Nullable Answer begun)
      throws IOException, InterruptedException {
    Connector.Answer given = begun;
    for (int fruitless = 0; !chunk.isFull(); given = null) {
      long startBytes = chunk.filledUpToBytes();
      try (Connector.Answer answer = given != null ? given : request(startBytes, chunk.endBytes)) {
        copy(answer, chunk);
      } catch (BadAnswer e) {
        throw e;
      } catch (IOException e) {
        fruitless = chunk.filledUpToBytes() > startBytes ? 0 : fruitless + 1;
        if (fruitless == MAX_FRUITLESS_TRIES) {
          throw e;
        }
        Thread.sleep(RETRY_PAUSE.multipliedBy(fruitless));
      }
    }
  }

  private Connector.Answer request(long startBytes, long endBytes) throws IOException {
    Map<String, String> headers = new HashMap<>(rangeHeader(startBytes, endBytes));
    // If-Range takes no weak tag, nor a date that may be weak (RFC 9110, section 13.1.5).
    strongTag().ifPresent(value -> headers.put("If-Range", value));
    return requests.get(headers);
  }

  private Optional<String> strongTag() {
    return tag.filter(value -> value.startsWith("\""));
  }

  private void copy(Connector.Answer answer, Chunk chunk) throws IOException {
    long endBytes = checkedRange(answer, chunk.filledUpToBytes()).endBytes();
    InputStream body = answer.body();
    if (!chunk.fillFrom(body, Math.min(endBytes, chunk.endBytes))) {
      throw new IOException(
          "the connection broke off at byte " + chunk.filledUpToBytes() + "; try again");
    }
    if (endBytes <= chunk.endBytes) {
      answer.keepConnection();
    }
  }

  private ContentRange checkedRange(Connector.Answer answer, long startBytes) throws IOException {
    int status = answer.status();
    if (status == HTTP_RANGE_NOT_SATISFIABLE || status == HTTP_PRECON_FAILED) {
      throw BadAnswer.changed();
    }
    if (status != HTTP_OK && status != HTTP_PARTIAL) {
      BadAnswer failure = BadAnswer.ofStatus(status);
      throw BadAnswer.isPassing(status) ? new IOException(failure.getMessage()) : failure;
    }
    if (isOtherVersion(answer)) {
      throw BadAnswer.changed();
    }
    checkNotEncoded(answer);
    long totalBytes = answer.lengthBytes();
    if (status == HTTP_PARTIAL) {
      ContentRange range = ContentRange.of(answer, startBytes);
      totalBytes = range.totalBytes();
      if (totalBytes == sizeBytes) {
        return range;
      }
    }
    throw totalBytes >= 0 && totalBytes != sizeBytes
        ? BadAnswer.changed()
        : BadAnswer.ofServer("the server served a range of it at first, and now does not");
  }

  /** The copies behind one address may differ in their dates, so a strong tag decides alone. */
  private boolean isOtherVersion(Connector.Answer answer) {
    Optional<String> otherTag = answer.header("ETag");
    boolean tagDecides = strongTag().isPresent() && otherTag.isPresent();
    return differ(tag, otherTag)
        || (!tagDecides && differ(modified, answer.header("Last-Modified")));
  }

  private static boolean differ(Optional<String> first, Optional<String> now) {
    return first.isPresent() && now.isPresent() && !first.equals(now);
  }
}
