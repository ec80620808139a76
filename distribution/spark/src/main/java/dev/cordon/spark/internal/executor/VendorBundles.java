package dev.cordon.spark.internal.executor;

import dev.cordon.Cordon;
import dev.cordon.Finding;
import dev.cordon.Publisher;
import dev.cordon.Source;
import dev.cordon.Verdict;
import dev.cordon.spark.internal.config.PlatformConfig;
import dev.cordon.spark.internal.storage.FileSystems;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.deploy.SparkHadoopUtil;

/** Trusts the configured publishers, and puts the configured bundles through the gate. */
record VendorBundles(PlatformConfig config, Path home) {
  void installIn(Cordon cordon) {
    config.publishers().forEach(name -> cordon.trust().add(publisher(name)));
    List<String> places = config.bundles();
    List<Verdict> verdicts =
        cordon.bundles().installTogether(places.stream().map(this::copyOf).toList());
    String refusals =
        IntStream.range(0, places.size())
            .filter(index -> !verdicts.get(index).isAdmitted())
            .mapToObj(index -> places.get(index) + ": " + errorsOf(verdicts.get(index)))
            .collect(Collectors.joining("\n"));
    if (!refusals.isEmpty()) {
      throw new IllegalArgumentException(
          "the gate refused " + PlatformConfig.PREFIX + "bundles on this executor\n" + refusals);
    }
  }

  private static String errorsOf(Verdict verdict) {
    return verdict.findings().stream()
        .filter(finding -> finding.severity() == Finding.Severity.ERROR)
        .map(Finding::message)
        .collect(Collectors.joining("; "));
  }

  private Publisher publisher(String name) {
    Publisher publisher = Publisher.named(name);
    for (String place : config.ofPublisher(name, "certificate")) {
      publisher = publisher.withCertificate(Publisher.readCertificate(Source.of(copyOf(place))));
    }
    List<String> vendors = config.ofPublisher(name, "vendors");
    for (String vendor : vendors.isEmpty() ? List.of(name) : vendors) {
      publisher = publisher.withVendorName(vendor);
    }
    for (String prefix : config.ofPublisher(name, "bundles")) {
      publisher = publisher.withBundleName(prefix);
    }
    for (String device : config.ofPublisher(name, "devices")) {
      publisher = publisher.withDevice(device);
    }
    return publisher;
  }

  private Path copyOf(String place) {
    try (InputStream in = open(place)) {
      Path copy = Files.createTempDirectory(home, "given").resolve(Path.of(place).getFileName());
      Files.copy(in, copy);
      return copy;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          place
              + ": this executor can't read it ("
              + e.getMessage()
              + "); pass it with --files, or give a URL that all executors can read",
          e);
    }
  }

  /** A bare name is that of a file which Spark has shipped. */
  private static InputStream open(String place) throws IOException {
    if (!place.contains("/")) {
      return Files.newInputStream(Path.of(SparkFiles.get(place)));
    }
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(place);
    Configuration hadoop = SparkHadoopUtil.get().newConfiguration(SparkEnv.get().conf());
    return FileSystems.holding(path, hadoop).open(path);
  }
}
