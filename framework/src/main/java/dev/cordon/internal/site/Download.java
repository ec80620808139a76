package dev.cordon.internal.site;

import dev.cordon.UpdateSite;
import dev.cordon.internal.http.Addresses;
import dev.cordon.internal.http.Connector;
import dev.cordon.internal.http.Proxies;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** Fetches a site's files, within its time-out and a bound on their size. */
record Download(UpdateSite site, Proxies proxies) {
  /** A server that trickles would never meet the time-out. */
  private static final int MIN_BYTES_PER_SECOND = 1024;

  /** Copies a file, and returns where it was found in the end. */
  URI copy(URI address, OutputStream target, long maxBytes) {
    try {
      // Only a site on this machine may name its files.
      if (isFile(address) && isFile(site.index())) {
        try (InputStream in = Files.newInputStream(Path.of(address))) {
          transfer(in, target, maxBytes);
        }
        return address;
      }
      return fetch(address, target, maxBytes);
    } catch (SocketTimeoutException e) {
      throw new MediaException(
          MediaException.Kind.TIMEOUT,
          subject(address)
              + ": it was silent or too slow for "
              + site.timeout().toSeconds()
              + " s; try again, or add the site with a longer --timeout",
          e);
    } catch (IOException e) {
      String cause =
          e instanceof UnknownHostException
              ? subject(address) + ": the host " + e.getMessage() + " is unknown"
              : MediaException.io(subject(address), e).getMessage();
      throw new MediaException(
          MediaException.Kind.IO,
          PlainText.of(cause)
              + "; nothing was changed. Check the address and any proxy, or remove the site",
          e);
    } catch (IllegalArgumentException e) {
      throw new MediaException(
          MediaException.Kind.MALFORMED,
          subject(address) + ": it leads to no sound address; tell the site's owner",
          e);
    }
  }

  String subject(URI address) {
    return subject(site, address);
  }

  /** Names a site's file in a message. */
  static String subject(UpdateSite site, URI address) {
    return PlainText.of(site.name() + " (" + Addresses.shown(address) + ")");
  }

  private static boolean isFile(URI address) {
    return "file".equalsIgnoreCase(address.getScheme());
  }

  private URI fetch(URI first, OutputStream target, long maxBytes) throws IOException {
    URI address = first;
    for (int hop = 0; hop <= Connector.MAX_REDIRECTS; hop++) {
      demandAllowed(address);
      try (Connector.Answer answer = new Request(site, address, proxies).send()) {
        int status = answer.status();
        if (status == HttpURLConnection.HTTP_OK) {
          long receivedBytes = transfer(answer.body(), target, maxBytes);
          if (receivedBytes < answer.lengthBytes()) {
            throw new IOException("it broke off after " + receivedBytes + " bytes");
          }
          return address;
        }
        String location =
            answer
                .redirect()
                .orElseThrow(
                    () -> new IOException("the server answered with the status " + status));
        address = Addresses.resolve(address, location);
      }
    }
    throw new IOException("it redirects more than " + Connector.MAX_REDIRECTS + " times");
  }

  private void demandAllowed(URI address) throws IOException {
    String allowed = Addresses.isHttps(site.index()) ? "https" : "https?";
    if (!String.valueOf(address.getScheme()).matches("(?i)" + allowed)
        || address.getHost() == null) {
      throw new IOException(
          "it leads to "
              + Addresses.shown(address)
              + ", which is not "
              + allowed.replace("s?", " or https"));
    }
  }

  private long transfer(InputStream in, OutputStream target, long maxBytes) throws IOException {
    long startedNs = System.nanoTime();
    long totalBytes = 0;
    byte[] buffer = new byte[1 << 16];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      totalBytes += count;
      if (totalBytes > maxBytes) {
        throw new IOException("it is longer than the " + maxBytes + " bytes that it may have");
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new MediaException(
            MediaException.Kind.CANCELLED, site.name() + ": the download was interrupted");
      }
      if (Duration.ofNanos(System.nanoTime() - startedNs).minus(site.timeout()).toSeconds()
          > totalBytes / MIN_BYTES_PER_SECOND) {
        throw new SocketTimeoutException();
      }
      target.write(buffer, 0, count);
    }
    return totalBytes;
  }
}
