package dev.cordon.cli;

import dev.cordon.CodecChoice;
import dev.cordon.Cordon;
import dev.cordon.FrameReader;
import dev.cordon.ReadOptions;
import dev.cordon.Source;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.Track;
import java.util.List;
import java.util.Locale;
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

  @Option(
      names = "--sample-rate",
      paramLabel = "HZ",
      description = "Resample the audio, such as to 16000 or 44.1k.")
  private Optional<String> sampleRate;

  @Option(names = "--channels", paramLabel = "COUNT", description = "Mix the audio to so many.")
  private Optional<Integer> channels;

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
    MediaFormat layout = layout(options, asked);
    if (format.isPresent()
        && !asked.only(Keys.PIXEL_FORMAT, Keys.COLOR_FORMAT, Keys.PCM_ENCODING).isEmpty()) {
      throw new IllegalArgumentException(
          "--format and --set both choose the output's format; leave one of them out");
    }
    MediaFormat mix = mix();
    if (mixes()
        && (!kind(options).equals("audio") || format.isPresent() != encoding().isPresent())) {
      throw new IllegalArgumentException("--sample-rate and --channels are for a track of audio");
    }
    if (mix.asMap().keySet().stream().anyMatch(asked.asMap()::containsKey)) {
      throw new IllegalArgumentException(
          "--set repeats --sample-rate or --channels; leave one of them out");
    }
    return options.withDecoderSettings(layout.with(mix).with(asked));
  }

  /** Returns the rate and the channels that the audio is to have. */
  private MediaFormat mix() {
    Optional<Integer> rateHz = sampleRate.map(SampleRates::hertz);
    if (rateHz.orElse(1) < 1 || channels.orElse(1) < 1) {
      throw new IllegalArgumentException("--sample-rate and --channels must be at least 1");
    }
    MediaFormat rate =
        rateHz
            .map(hertz -> MediaFormat.EMPTY.with(Keys.SAMPLE_RATE, hertz))
            .orElse(MediaFormat.EMPTY);
    return channels.map(count -> rate.with(Keys.CHANNEL_COUNT, count)).orElse(rate);
  }

  /** Returns the output's layout for each kind of track that may be read. */
  private MediaFormat layout(ReadOptions options, MediaFormat asked) {
    MediaFormat layout = MediaFormat.EMPTY;
    String kind = kind(options);
    if (kind.isEmpty() || kind.equals("audio")) {
      // Raw sound has no way to say that its rate has changed.
      layout = layout.with(Keys.FIXED_OUTPUT_FORMAT, 1);
    }
    if (kind.equals("audio")) {
      return layout.with(Keys.PCM_ENCODING, encoding().orElse(PcmEncoding.S16).code());
    }
    String pixels =
        format
            .map(name -> PixelFormat.labelled(name.toLowerCase(Locale.ROOT)).label())
            .orElse(PixelFormat.AS_CODED);
    return asked.has(Keys.COLOR_FORMAT) ? layout : layout.with(Keys.PIXEL_FORMAT, pixels);
  }

  /** Returns the kind that {@code --track} names, or else that the other options imply, if any. */
  private String kind(ReadOptions options) {
    return track
        .filter(unused -> options.track().isEmpty())
        .orElse(encoding().isPresent() || mixes() ? "audio" : "");
  }

  private boolean mixes() {
    return sampleRate.isPresent() || channels.isPresent();
  }

  /** Of an animation, the first frame is decoded, unless {@code --set} asks for more. */
  boolean wantsOneFrameOf(Track read) {
    return read.format().isImage() && !settings.names(Keys.MAX_FRAME_COUNT);
  }

  private Optional<PcmEncoding> encoding() {
    return format.flatMap(
        name ->
            Stream.of(PcmEncoding.values())
                .filter(encoding -> encoding.name().equalsIgnoreCase(name))
                .findFirst());
  }

  FrameReader<? extends Frame> open(Cordon cordon, Source source, ReadOptions options) {
    FrameReader<? extends Frame> reader =
        switch (kind(options)) {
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
    // A reader of any kind passes over the layout of the other kinds, but these were typed.
    boolean isAudio = reader.track().format().isAudio();
    for (Key<?> key :
        isAudio
            ? List.of(Keys.PIXEL_FORMAT, Keys.COLOR_FORMAT)
            : List.of(Keys.PCM_ENCODING, Keys.FIXED_OUTPUT_FORMAT)) {
      if (settings.names(key)) {
        reader.close();
        throw MediaException.unsupported(
            source.name()
                + ": "
                + key.name()
                + " is not for "
                + reader.track().format().type()
                + "; leave it out, or choose another track with --track");
      }
    }
    return reader;
  }
}
