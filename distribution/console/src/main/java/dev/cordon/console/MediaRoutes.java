package dev.cordon.console;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.Destination;
import dev.cordon.MediaCodecInfo;
import dev.cordon.Transcode;
import dev.cordon.media.Bytes;
import dev.cordon.media.Contents;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Profiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Probes, pictures and transcodes a file that the page sent. */
record MediaRoutes(Cordon cordon, Uploads uploads) {
  private static final int THUMBNAIL_PIXELS = 640;

  void probe(Call call) throws IOException {
    Uploads.Upload upload = uploads.receive(call);
    try {
      Contents contents = cordon.probe(upload);
      call.sendJson(
          Map.of(
              "id", upload.id(),
              "format", view(contents.format()),
              "tags", contents.tags(),
              "tracks",
                  contents.tracks().stream()
                      .map(
                          track ->
                              Map.of(
                                  "format", view(track.format()),
                                  "decoder",
                                      cordon
                                          .codecs()
                                          .findDecoder(track.format(), CodecChoice.BEST)
                                          .map(MediaCodecInfo::name)
                                          .orElse("")))
                      .toList()));
    } catch (MediaException e) {
      uploads.discard(upload);
      throw e;
    }
  }

  private static Map<String, Object> view(MediaFormat format) {
    Map<String, Object> entries = new TreeMap<>(format.asMap());
    // These pass between the built-in bundles, and may change with any release.
    entries.keySet().removeIf(name -> name.startsWith("engine."));
    entries.replaceAll((unused, value) -> value instanceof Bytes ? value.toString() : value);
    format
        .get(Keys.PROFILE)
        .ifPresent(
            profile ->
                entries.put(Keys.PROFILE.name(), Profiles.profileName(format.type(), profile)));
    return entries;
  }

  /**
   * A worker's PNG could be anything, so the browser gets one that this JVM wrote from plain
   * pixels.
   */
  void thumbnail(Call call) throws IOException {
    BufferedImage picture = cordon.thumbnail(uploads.find(call)).size(THUMBNAIL_PIXELS).toImage();
    // The drop-in, where it is present, puts a worker behind every writer but those of the JDK's
    // own module.
    for (Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("png");
        writers.hasNext(); ) {
      ImageWriter writer = writers.next();
      if (writer.getClass().getModule().equals(ImageIO.class.getModule())) {
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(call.open("image/png"))) {
          writer.setOutput(out);
          writer.write(picture);
        }
        return;
      }
    }
  }

  /**
   * Sends a line for each step, and then the result's. When the page hangs up, the next line ends
   * the job.
   */
  void transcode(Call call) throws IOException {
    Uploads.Upload input = uploads.find(call);
    String extension = call.required("to");
    Optional<Integer> side = call.optional("side").map(MediaRoutes::pixels);
    Uploads.Upload output =
        uploads.reserve(input.name().replaceFirst("\\.[^.]*$", "") + "." + extension);
    try {
      Transcode job = cordon.transcode(input, Destination.of(output.file())).container(extension);
      Transcode.Result result =
          side.map(pixels -> job.size(pixels, pixels))
              .orElse(job)
              .onProgress(
                  progress ->
                      call.sendJson(
                          Map.of(
                              "doneMs", progress.done().toMillis(),
                              "totalMs", progress.total().orElse(Duration.ZERO).toMillis(),
                              "elapsedMs", progress.elapsed().toMillis())))
              .run();
      call.sendJson(
          Map.of(
              "id",
              output.id(),
              "name",
              output.name(),
              "sizeBytes",
              Files.size(output.file()),
              "warnings",
              result.warnings()));
    } catch (MediaException e) {
      uploads.discard(output);
      throw new MediaException(
          e.kind(), e.getMessage().replace(output.file().toString(), output.name()), e);
    }
  }

  private static int pixels(String text) {
    if (!text.matches("[1-9]\\d{0,4}")) {
      throw new Refusal(400, "'" + text + "' is no number of pixels");
    }
    return Integer.parseInt(text);
  }

  void result(Call call) throws IOException {
    Path file = uploads.find(call).file();
    call.exchange().getResponseHeaders().set("Content-Disposition", "attachment");
    Files.copy(file, call.open("application/octet-stream"));
  }
}
