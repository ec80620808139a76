package dev.cordon.internal.admission.trial;

import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.Source;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.HeaderClause;
import dev.cordon.internal.catalog.bundle.VendorContainer;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * 5.1.10/C-1-8 on the clips that a bundle's {@code Cordon-Trial-Clips} header names, each with the
 * MD5 that {@code cordon decode --md5} must print for it.
 */
record OwnClipsTrial(TrialWorkers workers, CodecBundle bundle) {
  private static final String CLAUSE = "5.1.10/C-1-8";
  private static final int MAX_PACKETS = 10_000;
  private static final int MAX_FRAMES = 100_000;

  /** A clip that has been read, and the MD5 of what it decodes to. */
  record OwnClip(String name, MediaFormat format, List<Packet> packets, String md5) {
    /** Decodes it, closes the decoder, and says how the result differs from the right one. */
    Optional<String> faultIn(MediaCodec<Packet, Frame> decoder) {
      try (decoder) {
        MessageDigest digest = MessageDigest.getInstance("MD5");
        AtomicInteger frameCount = new AtomicInteger();
        CodecDriver.run(
            decoder,
            packets.iterator(),
            frame -> {
              digest.update(frame.toByteArray());
              return frameCount.incrementAndGet() < MAX_FRAMES;
            });
        String found = HexFormat.of().formatHex(digest.digest());
        return found.equalsIgnoreCase(md5)
            ? Optional.empty()
            : Optional.of("its output has the MD5 " + found + ", and not " + md5);
      } catch (NoSuchAlgorithmException e) {
        throw new AssertionError("every JDK has MD5", e);
      }
    }
  }

  /** Reads the clips, with the bundle's own extractor where they are in its container. */
  List<OwnClip> read(Findings findings) {
    List<OwnClip> clips = new ArrayList<>();
    Set<String> containers = new HashSet<>();
    for (HeaderClause clause : bundle.headers().trialClips()) {
      try (MediaExtractor extractor = workers.extractor(source(clause.name()))) {
        Track track =
            extractor.tracks().stream()
                .findFirst()
                .orElseThrow(() -> MediaException.malformed("it has no track"));
        extractor.select(List.of(track));
        List<Packet> packets =
            Stream.generate(extractor::read)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .limit(MAX_PACKETS)
                .toList();
        clips.add(
            new OwnClip(
                "its clip " + clause.name(),
                asDecodeAsks(track.format()),
                packets,
                clause.get("md5")));
        containers.add(extractor.contents().format().get(Keys.CONTAINER, ""));
      } catch (MediaException e) {
        findings.error(
            CLAUSE,
            "",
            "its clip "
                + clause.name()
                + " can't be read ("
                + Trials.blame(e)
                + "); mend it, or remove it from Cordon-Trial-Clips");
      }
    }
    for (VendorContainer container : bundle.headers().containers()) {
      if (!container.magic().isEmpty()
          && !containers.contains(container.name())
          && !findings.hasError()) {
        findings.warning(
            Trials.RULE,
            "",
            "the container "
                + container.name()
                + " was not tried; name a file of it in Cordon-Trial-Clips");
      }
    }
    return clips;
  }

  private Source source(String entry) {
    Path file = bundle.folder().resolve(entry.replace("\0", "")).normalize();
    if (!file.startsWith(bundle.folder()) || !Files.isRegularFile(file)) {
      throw MediaException.malformed("the bundle has no such entry");
    }
    return Source.of(file);
  }

  private static MediaFormat asDecodeAsks(MediaFormat track) {
    return track.isAudio()
        ? track
        : track.with(
            Keys.PIXEL_FORMAT, track.isImage() ? PixelFormat.RGBA.label() : PixelFormat.AS_CODED);
  }
}
