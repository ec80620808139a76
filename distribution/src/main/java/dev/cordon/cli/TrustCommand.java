package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Publisher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon trust}. */
@Command(
    name = "trust",
    description =
        "Says whose bundles are admitted, which names they own, and which devices they may open.",
    subcommands = {TrustCommand.Add.class, TrustCommand.Remove.class, TrustCommand.Listing.class},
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
        console().listing(List.of(added), Listing::fields, Listing.COLUMNS, Listing::row);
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
      description = "Lists the trusted publishers.",
      footer = "  cordon trust list")
  static final class Listing extends Subcommand {
    static final List<String> COLUMNS =
        List.of("PUBLISHER", "VENDOR NAMES", "BUNDLES", "DEVICES", "CERTIFICATES (SHA-256)");

    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        console().listing(cordon.trust().list(), Listing::fields, COLUMNS, Listing::row);
      }
      return CommandLine.ExitCode.OK;
    }

    static List<String> row(Publisher publisher) {
      return List.of(
          publisher.name(),
          String.join(" ", publisher.vendorNames()) + (publisher.shipsAospCode() ? " (AOSP)" : ""),
          String.join(" ", publisher.bundleNames()),
          publisher.devices().isEmpty() ? "none" : String.join(" ", publisher.devices()),
          publisher.certificates().stream()
              .map(CertificateFile::fingerprint)
              .collect(Collectors.joining(" ")));
    }

    static Map<String, Object> fields(Publisher publisher) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("publisher", publisher.name());
      fields.put("vendorNames", publisher.vendorNames());
      fields.put("bundleNames", publisher.bundleNames());
      fields.put("devices", publisher.devices());
      fields.put("aosp", publisher.shipsAospCode());
      fields.put(
          "certificates",
          publisher.certificates().stream()
              .map(
                  certificate ->
                      new TreeMap<>(
                          Map.of(
                              "subject",
                              certificate.getSubjectX500Principal().toString(),
                              "sha256",
                              CertificateFile.fingerprint(certificate))))
              .toList());
      return fields;
    }
  }
}
