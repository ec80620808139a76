package dev.cordon.itests.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cordon.itests.support.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** SeaweedFS on free ports of the loopback address. It takes requests without a signature. */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "media";

  private static final String IDENTITIES =
      """
      {"identities": [{"name": "anonymous", "actions": ["Admin", "Read", "Write", "List"]}]}
      """;

  private final Process process;
  private final String endpoint;

  S3Server(Path folder) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                Needs.fromConda("weed").toString(),
                "server",
                "-ip=127.0.0.1",
                "-dir=" + folder,
                "-master.telemetry=false",
                "-master.volumeSizeLimitMB=64",
                "-volume.max=40",
                "-filer.localSocket=" + folder.resolve("filer"),
                "-s3",
                "-s3.config=" + Files.writeString(folder.resolve("s3.json"), IDENTITIES),
                "-s3.localSocket=" + folder.resolve("s3"),
                "-s3.port.iceberg=0"));
    Iterator<Integer> ports = freePorts(8).iterator();
    int s3Port = 0;
    for (String part : List.of("master", "volume", "filer", "s3")) {
      s3Port = ports.next();
      words.addAll(
          List.of("-" + part + ".port=" + s3Port, "-" + part + ".port.grpc=" + ports.next()));
    }
    endpoint = "http://127.0.0.1:" + s3Port;
    process =
        new ProcessBuilder(words)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      await().atMost(Duration.ofMinutes(2)).ignoreExceptions().until(() -> put("", new byte[0]));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private static List<Integer> freePorts(int count) throws IOException {
    List<ServerSocket> sockets = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      sockets.add(new ServerSocket(0, 1, InetAddress.getLoopbackAddress()));
    }
    List<Integer> ports = sockets.stream().map(ServerSocket::getLocalPort).toList();
    for (ServerSocket socket : sockets) {
      socket.close();
    }
    return ports;
  }

  /** Returns what Hadoop needs to reach it, and to ask nobody else for a region or a key. */
  Map<String, String> hadoopSettings() {
    return Map.of(
        "fs.s3a.endpoint", endpoint,
        "fs.s3a.endpoint.region", "us-east-1",
        "fs.s3a.path.style.access", "true",
        "fs.s3a.aws.credentials.provider",
            "org.apache.hadoop.fs.s3a.AnonymousAWSCredentialsProvider");
  }

  private HttpResponse<byte[]> send(String key, HttpRequest.Builder request)
      throws IOException, InterruptedException {
    try (HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
      return client.send(
          request.uri(URI.create(endpoint + "/" + BUCKET + key)).build(),
          HttpResponse.BodyHandlers.ofByteArray());
    }
  }

  boolean put(String key, byte[] content) throws IOException, InterruptedException {
    return send(key, HttpRequest.newBuilder().PUT(HttpRequest.BodyPublishers.ofByteArray(content)))
            .statusCode()
        == 200;
  }

  byte[] get(String key) throws IOException, InterruptedException {
    HttpResponse<byte[]> response = send(key, HttpRequest.newBuilder());
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
