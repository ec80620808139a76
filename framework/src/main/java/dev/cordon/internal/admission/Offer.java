package dev.cordon.internal.admission;

import dev.cordon.Verdict;
import dev.cordon.internal.admission.rules.Findings;
import dev.cordon.internal.admission.rules.Rules;
import dev.cordon.internal.catalog.bundle.CodecBundle;
import dev.cordon.internal.catalog.bundle.Digests;
import dev.cordon.internal.catalog.bundle.VendorFiles;
import dev.cordon.internal.catalog.descriptor.DescriptorException;
import dev.cordon.internal.io.Scratch;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A jar at the gate. Every step reads a private copy, so the bytes that are checked are those that
 * are kept.
 *
 * @param pin empty if it could not be unpacked, and the findings then say why
 */
record Offer(Scratch copy, Optional<VendorFiles.Pin> pin, Findings findings)
    implements AutoCloseable {
  static Offer of(Path jar, VendorFiles files) {
    Scratch copy = files.privateCopy(jar);
    Findings findings = new Findings();
    try {
      return new Offer(copy, unpack(copy.path(), files, findings), findings);
    } catch (IOException e) {
      copy.close();
      throw MediaException.io(jar.toString(), e);
    } catch (RuntimeException | Error e) {
      copy.close();
      throw e;
    }
  }

  private static Optional<VendorFiles.Pin> unpack(Path jar, VendorFiles files, Findings findings)
      throws IOException {
    try {
      return Optional.of(files.pin(Digests.of(jar), jar));
    } catch (MediaException e) {
      if (e.kind() != MediaException.Kind.MALFORMED && e.kind() != MediaException.Kind.LIMIT) {
        throw e;
      }
      findings.error(
          e.getCause() instanceof DescriptorException ? Rules.DESCRIPTOR : PaperChecks.BUNDLE_RULE,
          "",
          e.getMessage());
      return Optional.empty();
    }
  }

  Optional<CodecBundle> bundle() {
    return pin.map(VendorFiles.Pin::bundle);
  }

  Verdict verdict() {
    return findings.toVerdict(
        bundle().map(CodecBundle::symbolicName).orElse(""),
        bundle().map(CodecBundle::version).orElse(""));
  }

  @Override
  public void close() {
    pin.ifPresent(VendorFiles.Pin::close);
    copy.close();
  }
}
