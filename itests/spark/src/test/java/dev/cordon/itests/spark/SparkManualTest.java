package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.itests.support.Needs;
import dev.cordon.itests.support.Product;
import dev.cordon.itests.support.Run;
import dev.cordon.itests.support.SigningKey;
import dev.cordon.itests.support.Slow;
import dev.cordon.itests.support.StandIn;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateEncodingException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the snippets of the manual's page as they stand. */
@Slow
class SparkManualTest {
  @TempDir Path folder;

  @BeforeEach
  void furnish() throws IOException {
    Uploads.mixed(folder.resolve("uploads"));
    Files.createSymbolicLink(folder.resolve("distribution"), Product.ROOT.resolve("distribution"));
  }

  private static List<String> blocks(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Product.ROOT.resolve("docs/spark.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private String run(String script, Map<String, String> variables) {
    ProcessBuilder shell = Run.command("bash", "-euc", script).directory(folder.toFile());
    shell.environment().putAll(variables);
    Run run = Run.of(shell);
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void exampleRunsOnAFolder() throws IOException {
    Uploads.put(folder, "uploads/\u001b[2Jodd.jpg", Uploads.PHOTO);

    String shown = run(blocks("sh").getFirst().strip() + " encoded", Map.of());

    assertThat(shown.replace(" ", ""))
        .contains(
            "|clip.mp4|mp4|3000000|480|270|NULL|", "|clip.mp4|3|254016|", "|clip.mp4|written|")
        .contains("odd.jpg")
        .doesNotContain("\u001b");
  }

  /**
   * This is another release of Spark, on Java 21, with an executor that has only what it is sent.
   */
  @Test
  void pySparkJobIsSubmitted() throws IOException, CertificateEncodingException {
    Path tools = Needs.fromConda("spark-submit").getParent();
    Files.writeString(folder.resolve("job.py"), blocks("python").getFirst());
    SigningKey acme = SigningKey.of("acme");
    Files.move(acme.sign(StandIn.avc("1.0.0", ""), folder), folder.resolve("acme.jar"));
    Files.writeString(
        folder.resolve("acme.pem"),
        "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----\n"
            .formatted(Base64.getMimeEncoder().encodeToString(acme.certificate().getEncoded())));
    Files.writeString(
        folder.resolve("spark-defaults.conf"),
        "spark.master local-cluster[1,2,1024]\nspark.ui.enabled false\n");
    Map<String, String> variables =
        Map.of(
            "PATH", tools + ":" + System.getenv("PATH"),
            "JAVA_HOME", tools.resolveSibling("lib/jvm").toString(),
            "CORDON_HOME", folder.resolve("home").toString(),
            "SPARK_CONF_DIR", folder.toString());
    String home = "export SPARK_HOME=$(env -u SPARK_HOME find_spark_home.py)\n";

    assertThat(run(home + blocks("sh").get(1), variables)).contains("written");
    assertThat(run(home + blocks("sh").get(2), variables))
        .contains("skipped")
        .doesNotContain("written");

    assertThat(folder.resolve("encoded/clip.mp4.webm")).isNotEmptyFile();
    Dataset<Row> files = Sparks.local().read().parquet(folder.resolve("files.parquet").toString());
    assertThat(Sparks.lines(files.where("thumbnail IS NOT NULL"), "name"))
        .containsExactlyInAnyOrder("clip.mp4", "photo.jpg");
  }

  @Test
  void javaSnippetRuns() throws IOException {
    Files.writeString(
        folder.resolve("Snippet.java"),
        """
        import org.apache.spark.sql.*;
        public class Snippet { public static void main(String[] args) {
        SparkSession spark = SparkSession.builder().master("local").config("spark.ui.enabled", false).getOrCreate();
        %s spark.stop(); }}
        """
            .formatted(blocks("java").getFirst()));

    run(
        "\"$JAVA\" \"@$X/jvm.options\" -cp \"$X/target/cordon-spark.jar:$X/target/spark/jars/*\""
            + " Snippet.java",
        Map.of(
            "JAVA", System.getProperty("java.home") + "/bin/java", "X", Sparks.EXAMPLE.toString()));

    assertThat(Sparks.local().read().parquet(folder.resolve("frames.parquet").toString()).count())
        .isEqualTo(3 + 1);
  }

  @Test
  void sqlRuns() throws IOException {
    SparkSession spark = Sparks.local();
    spark.conf().unset("spark.sql.catalog.cordon");
    String script = String.join("", blocks("sql")).replaceAll("(\\w+/)", folder + "/$1");

    List<Integer> rowCounts =
        Stream.of(script.split(";\n", -1))
            .filter(statement -> !statement.isBlank())
            .map(statement -> spark.sql(statement).collectAsList().size())
            .toList();

    assertThat(rowCounts).containsExactly(1, 0, 5, 4, 5, 0, 4);
    assertThat(Uploads.namesIn(folder.resolve("small"))).contains("clip.mp4.mp4");
    assertThat(Uploads.namesIn(folder.resolve("sound"))).hasSize(2);
  }
}
