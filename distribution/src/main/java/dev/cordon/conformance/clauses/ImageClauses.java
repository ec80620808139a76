package dev.cordon.conformance.clauses;

import static dev.cordon.conformance.clauses.CodecFilters.DECODER;
import static dev.cordon.conformance.clauses.CodecFilters.ENCODER;
import static dev.cordon.conformance.clauses.CodecFilters.HARDWARE;
import static dev.cordon.conformance.clauses.CodecFilters.IMAGE;
import static dev.cordon.conformance.clauses.CodecFilters.decoderOf;
import static dev.cordon.conformance.clauses.CodecFilters.encoderOf;
import static dev.cordon.conformance.clauses.CodecFilters.family;
import static dev.cordon.media.MediaTypes.IMAGE_AVIF;
import static dev.cordon.media.MediaTypes.IMAGE_BMP;
import static dev.cordon.media.MediaTypes.IMAGE_GIF;
import static dev.cordon.media.MediaTypes.IMAGE_HEIC;
import static dev.cordon.media.MediaTypes.IMAGE_JPEG;
import static dev.cordon.media.MediaTypes.IMAGE_PNG;
import static dev.cordon.media.MediaTypes.IMAGE_WEBP;
import static dev.cordon.media.MediaTypes.VIDEO_HEVC;

import dev.cordon.CodecChoice;
import dev.cordon.conformance.lab.EncoderRun;
import dev.cordon.conformance.lab.Evidence;
import dev.cordon.conformance.lab.Lab;
import dev.cordon.conformance.lab.StandardSamples;
import dev.cordon.conformance.lab.TableCell;
import dev.cordon.conformance.lab.TestImage;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.BitrateMode;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PixelFormat;
import java.util.List;
import java.util.stream.Stream;

/** 5.1.4 to 5.1.6: images. */
record ImageClauses(Lab lab) {
  private static final String[] RAW_FILES =
      StandardSamples.RAW_EXTENSIONS.stream()
          .map(extension -> "quarters." + extension)
          .toArray(String[]::new);

  List<Requirement> all() {
    LayoutChecks layouts = new LayoutChecks(lab);
    return List.of(
        encodes("5.1.4/C-0-1", "JPEG", IMAGE_JPEG),
        encodes("5.1.4/C-0-2", "PNG", IMAGE_PNG),
        encodes("5.1.4/C-0-3", "WebP", IMAGE_WEBP),
        new Requirement(
            "5.1.4/C-1-1",
            "An HEIC encoder comes with a hardware HEVC encoder for 512x512 in Main Still, at"
                + " constant quality",
            encoderOf(IMAGE_HEIC),
            this::heicHasHardware),
        decodes("5.1.5/C-0-1", "JPEG is decoded", IMAGE_JPEG, "quarters.jpg"),
        decodes("5.1.5/C-0-2", "GIF is decoded", IMAGE_GIF, "quarters.gif"),
        decodes("5.1.5/C-0-3", "PNG is decoded", IMAGE_PNG, "quarters.png"),
        decodes("5.1.5/C-0-4", "BMP is decoded", IMAGE_BMP, "quarters.bmp"),
        decodes("5.1.5/C-0-5", "WebP is decoded", IMAGE_WEBP, "quarters.webp"),
        decodes("5.1.5/C-0-6", "Raw photographs are decoded", "image/x-", "quarters.dng"),
        decodes("5.1.5/C-0-7", "HEIF is decoded", IMAGE_HEIC, "quarters.heic"),
        new Requirement(
            "5.1.5/C-1-1",
            "An image of more than 8 bits comes out with 8 on request",
            decoderOf(IMAGE_PNG, IMAGE_HEIC, IMAGE_AVIF),
            seen ->
                Stream.of("quarters-deep.png", "quarters-deep.heic", "quarters-deep.avif")
                    .forEach(
                        name ->
                            lab.demandDecoding(
                                seen,
                                StandardSamples.clip(lab, name)
                                    .with(Keys.PIXEL_FORMAT, PixelFormat.RGBA.label())))),
        decodes(
            "5.1.6/jpeg",
            "JPEG: baseline and progressive",
            IMAGE_JPEG,
            "quarters.jpg",
            "quarters-progressive.jpg"),
        decodes("5.1.6/gif", "GIF files", IMAGE_GIF, "quarters.gif"),
        decodes("5.1.6/png", "PNG files", IMAGE_PNG, "quarters.png", "quarters-deep.png"),
        decodes("5.1.6/bmp", "BMP files", IMAGE_BMP, "quarters.bmp"),
        decodes("5.1.6/webp", "WebP files", IMAGE_WEBP, "quarters.webp", "quarters-lossless.webp"),
        decodes(
            "5.1.6/raw",
            "Raw: ten makers' types, here as small files in their layouts that no camera made",
            "image/x-",
            RAW_FILES),
        new Requirement(
            "5.1.6/heif",
            "HEIF: an image, a collection and a sequence",
            decoderOf(IMAGE_HEIC),
            this::heif),
        layouts.flexible("5.1.6/C-1-1", "Every image codec works in flexible YUV 4:2:0", IMAGE),
        layouts.anyOf(
            "5.1.6/SR",
            "Every image encoder takes RGB of 8 bits",
            IMAGE.and(ENCODER),
            PixelFormat.RGB,
            PixelFormat.RGBA),
        layouts.anyOf(
            "5.1.6/C-1-3",
            "Every image codec works in planar or semi-planar YUV 4:2:0",
            IMAGE,
            PixelFormat.I420,
            PixelFormat.NV12),
        layouts.both("5.1.6/C-1-3-SR", "Every image codec works in both", IMAGE));
  }

  private Requirement encodes(String clause, String name, String type) {
    return new Requirement(
        clause,
        "Pictures can be encoded as " + name,
        encoderOf(type),
        seen ->
            lab.demandOfAny(
                seen,
                true,
                TestImage.format(type),
                type,
                codec -> lab.readBack(TestImage.encode(lab, codec, type, PixelFormat.I420))));
  }

  private Requirement decodes(String clause, String demand, String type, String... files) {
    return new Requirement(
        clause,
        demand,
        DECODER.and(family(type)),
        seen ->
            Stream.of(files)
                .forEach(name -> lab.demandDecoding(seen, StandardSamples.clip(lab, name))));
  }

  private void heif(Evidence seen) {
    lab.demandDecoding(seen, StandardSamples.clip(lab, "quarters.heic"));
    for (int image = 0; image < 2; image++) {
      lab.demandDecoding(
          seen,
          lab.extract(
              "image " + image + " of a collection",
              Lab.file("quarters-collection.heic"),
              image,
              TestImage.seen(1)));
    }
    lab.demandDecoding(seen, lab.clip("quarters-sequence.heif", TestImage.seen(3)));
  }

  private void heicHasHardware(Evidence seen) {
    if (lab.codecs(encoderOf(IMAGE_HEIC)).isEmpty()) {
      seen.notApplicable("no HEIC encoder is installed");
      return;
    }
    MediaFormat tile =
        new TableCell(VIDEO_HEVC, 512, 512, 1, 1000)
            .in("main-still", "")
            .format()
            .without(Keys.BITRATE)
            .with(Keys.BITRATE_MODE, BitrateMode.CQ.code());
    lab.cordon()
        .codecs()
        .findEncoder(tile, CodecChoice.BEST)
        .filter(HARDWARE)
        .ifPresentOrElse(
            codec ->
                lab.demand(
                    seen,
                    codec,
                    "a tile of 512x512",
                    unused ->
                        lab.readBack(
                            EncoderRun.of(lab, codec, tile, PixelFormat.I420, 1).sample())),
            () -> seen.note(Outcome.FAIL, "", "no hardware encoder takes " + tile));
  }
}
