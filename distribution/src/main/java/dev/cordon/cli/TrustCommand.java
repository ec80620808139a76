package dev.cordon.cli;

import dev.cordon.BundleInfo;
import dev.cordon.Cordon;
import dev.cordon.Publisher;
import dev.cordon.TrustStore;
import dev.cordon.media.MediaException;
import java.nio.file.Files;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon trust}. */
@Command(
    name = "trust",
    description =
        "Says whose bundles are admitted, which names they own, and which devices they may open.",
    subcommands = {
      TrustCommand.Add.class,
      TrustCommand.Revoke.class,
      TrustCommand.Remove.class,
      TrustCommand.Listing.class
    },
    footer = "  cordon trust add acme acme.pem --bundle com.acme")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class TrustCommand {
  private TrustCommand() {}

  @Command(
      name = "add",
      description = "Trusts a publisher, or gives a trusted one more.",
      sortOptions = false,
      footer = {
        "  cordon trust add acme acme.pem --bundle com.acme",
        "  cordon trust add acme --device '/dev/dri/renderD*'"
      })
  static final class Add extends Subcommand {
    @Parameters(index = "0", paramLabel = "PUBLISHER", description = "A name for it.")
    private String name;

    @Parameters(
        index = "1",
        arity = "0..1",
        paramLabel = "CERTIFICATE",
        description = "Its certificate, as PEM or DER.")
    private Optional<String> certificate;

    @Option(
        names = "--vendor",
        paramLabel = "NAME",
        description =
            "It owns c2.NAME.* and OMX.NAME.*. For a new publisher, the default is its name.")
    private List<String> vendors = new ArrayList<>();

    @Option(
        names = "--bundle",
        paramLabel = "NAME",
        description = "It owns this symbolic name, such as com.acme, and all below it.")
    private List<String> bundles = new ArrayList<>();

    @Option(
        names = "--device",
        paramLabel = "PATH",
        description =
            "Its bundles may open this device if they declare it. A final * stands for any ending.")
    private List<String> devices = new ArrayList<>();

    @Option(
        names = "--aosp",
        description = "It may ship Android's own codecs, as c2.android.* and OMX.google.*.")
    private boolean aosp;

    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        boolean known =
            cordon.trust().list().stream().anyMatch(publisher -> publisher.name().equals(name));
        if (!known && (certificate.isEmpty() || bundles.isEmpty())) {
          throw wrongUsage(
              "a new publisher needs its CERTIFICATE, and --bundle for the symbolic names that it"
                  + " owns");
        }
        Publisher added =
            cordon.trust().add(publisher(known || !vendors.isEmpty() ? vendors : List.of(name)));
        new PublisherReport(console()).print(List.of(added));
      }
      return CommandLine.ExitCode.OK;
    }

    private Publisher publisher(List<String> vendorNames) {
      try {
        Publisher publisher = aosp ? Publisher.named(name).withAospCode() : Publisher.named(name);
        for (String vendor : vendorNames) {
          publisher = publisher.withVendorName(vendor);
        }
        for (String bundle : bundles) {
          publisher = publisher.withBundleName(bundle);
        }
        for (String device : devices) {
          publisher = publisher.withDevice(device);
        }
        return certificate.isPresent()
            ? publisher.withCertificate(CertificateFile.read(certificate.get()))
            : publisher;
      } catch (IllegalArgumentException e) {
        throw wrongUsage(String.valueOf(e.getMessage()));
      }
    }
  }

  @Command(
      name = "revoke",
      description =
          "Revokes one of a publisher's certificates. The bundles that no other has signed stay"
              + " installed, and become unavailable.",
      footer = {"  cordon trust revoke acme acme-old.pem", "  cordon trust revoke acme b82055c1"})
  static final class Revoke extends Subcommand {
    @Parameters(index = "0", paramLabel = "PUBLISHER", description = "Its name.")
    private String name;

    @Parameters(
        index = "1",
        paramLabel = "CERTIFICATE",
        description = "The certificate's file, or the first eight or more digits of its SHA-256.")
    private String certificate;

    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        Publisher publisher = cordon.trust().revoke(name, chosen(cordon.trust()));
        new PublisherReport(console()).print(List.of(publisher));
        for (BundleInfo bundle : cordon.bundles().list()) {
          if (bundle.state() == BundleInfo.State.UNAVAILABLE
              && bundle.publisher().equals(Optional.of(name))) {
            console()
                .warnings(
                    bundle.name(), List.of("it is unavailable: " + bundle.reason().orElse("")));
          }
        }
      }
      return CommandLine.ExitCode.OK;
    }

    private X509Certificate chosen(TrustStore trust) {
      String digits = certificate.replace(":", "").toLowerCase(Locale.ROOT);
      if (!digits.matches("[0-9a-f]{8,64}") || Files.exists(FileArguments.path(certificate))) {
        return CertificateFile.read(certificate);
      }
      List<X509Certificate> found =
          trust.list().stream()
              .filter(publisher -> publisher.name().equals(name))
              .flatMap(PublisherReport::certificatesOf)
              .filter(known -> CertificateFile.fingerprint(known).startsWith(digits))
              .toList();
      if (found.size() != 1) {
        throw MediaException.unsupported(
            name
                + ": it has "
                + (found.isEmpty() ? "no certificate" : "several certificates")
                + " whose SHA-256 begins with "
                + digits
                + "; copy one from 'cordon trust list'");
      }
      return found.getFirst();
    }
  }

  @Command(
      name = "remove",
      description =
          "Stops trusting a publisher. Its bundles stay installed, and become unavailable.",
      footer = "  cordon trust remove acme")
  static final class Remove extends Subcommand {
    @Parameters(paramLabel = "PUBLISHER", description = "Its name.")
    private String name;

    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        cordon.trust().remove(name);
      }
      console()
          .result(
              new TreeMap<>(Map.of("publisher", name, "removed", true)),
              () -> List.of(name + " is no longer trusted"));
      return CommandLine.ExitCode.OK;
    }
  }

  @Command(
      name = "list",
      description = "Lists the trusted publishers, and when their certificates expire.",
      footer = "  cordon trust list")
  static final class Listing extends Subcommand {
    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        new PublisherReport(console()).print(cordon.trust().list());
      }
      return CommandLine.ExitCode.OK;
    }
  }
}
