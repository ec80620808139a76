package dev.cordon.cli;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code decode} that choose a track, a decoder and its output. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DecodeChoices {

  @Option(
      names = "--track",
      paramLabel = "TRACK",
      description =
          "video, audio, image or an index. The default is the first of those kinds that the file"
              + " has.")
  private Optional<String> track;

  @Option(names = "--codec", paramLabel = "NAME", description = "The decoder to use.")
  private Optional<String> codec;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = {
        "Video: i420, nv12, nv21, yv12, p010, rgb or rgba; the default is the stream's own.",
        "Audio: s16 (the default), s24, s32 or f32.",
        "Image: rgba (the default), rgba16, rgb, i420 or nv12."
      })
  private Optional<String> format;

  @Mixin private DecoderOptions settings;

  /**
   * Returns what the options ask for.
   *
   * @throws IllegalArgumentException if one makes no sense
   */
  ReadOptions toOptions() {
    ReadOptions options =
        ReadOptions.DEFAULT.withCodec(codec.map(CodecChoice::named).orElse(CodecChoice.BEST));
    String chosen = track.orElse("video");
    if (chosen.matches("\\d{1,9}")) {
      options = options.withTrack(Integer.parseInt(chosen));
    } else if (!Set.of("video", "audio", "image").contains(chosen)) {
      throw new IllegalArgumentException(
          "--track takes video, audio, image or an index, not '" + chosen + "'");
    }
    if (options.track().isEmpty()
        && track.isPresent()
        && format.isPresent()
        && encoding().isPresent() != chosen.equals("audio")) {
      throw new IllegalArgumentException(
          "--format " + format.get() + " is not for a track of " + chosen);
    }
    MediaFormat asked = settings.toFormat();
    // Raw sound has no way to say that its rate has changed.
    Map<String, Object> entries = new HashMap<>(Map.of(Keys.FIXED_OUTPUT_FORMAT.name(), 1));
    // Of an animation, the first frame, unless --set asks for more.
    entries.put(Keys.MAX_FRAME_COUNT.name(), 1);
    if (encoding().isPresent()) {
      entries.put(Keys.PCM_ENCODING.name(), encoding().get().code());
    } else if (format.isPresent()) {
      entries.put(
          Keys.PIXEL_FORMAT.name(),
          PixelFormat.labelled(format.get().toLowerCase(Locale.ROOT)).label());
    } else if (!asked.has(Keys.COLOR_FORMAT)) {
      entries.put(Keys.PIXEL_FORMAT.name(), PixelFormat.AS_CODED);
    }
    return options.withDecoderSettings(MediaFormat.of(entries).with(asked));
  }

  private Optional<PcmEncoding> encoding() {
    return format.flatMap(
        name ->
            Stream.of(PcmEncoding.values())
                .filter(encoding -> encoding.name().equalsIgnoreCase(name))
                .findFirst());
  }

  /** Opens the kind of track that {@code --track} names, or else that {@code --format} implies. */
  FrameReader<? extends Frame> open(Cordon cordon, Source source, ReadOptions options) {
    String kind =
        track
            .filter(unused -> options.track().isEmpty())
            .orElse(encoding().isPresent() ? "audio" : "");
    FrameReader<? extends Frame> reader =
        switch (kind) {
          case "video" -> cordon.readVideo(source, options);
          case "audio" -> cordon.readAudio(source, options);
          case "image" -> cordon.readImages(source, options);
          default -> cordon.read(source, options);
        };
    if (reader.track().format().isAudio() && format.isPresent() && encoding().isEmpty()) {
      reader.close();
      throw MediaException.unsupported(
          source.name()
              + ": it has no video track for --format "
              + format.get()
              + "; for a cover, add --track image");
    }
    return reader;
  }
}
