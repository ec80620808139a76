package dev.cordon.conformance.lab;

import dev.cordon.CodecCapabilities;
import dev.cordon.MediaCodecInfo;
import dev.cordon.conformance.report.Outcome;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.MediaTypes;
import dev.cordon.media.PixelFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One ordinary stream of each type, for the requirements that bind every codec. */
public final class StandardSamples {
  public static final List<String> RAW_EXTENSIONS =
      List.of("arw", "cr2", "dng", "nef", "nrw", "orf", "pef", "raf", "rw2", "srw");

  private static final Map<String, String> CLIPS =
      Map.ofEntries(
          Map.entry(MediaTypes.VIDEO_AVC, "h264.mkv"),
          Map.entry(MediaTypes.VIDEO_HEVC, "hevc.mkv"),
          Map.entry(MediaTypes.VIDEO_VP8, "vp8.webm"),
          Map.entry(MediaTypes.VIDEO_VP9, "vp9.webm"),
          Map.entry(MediaTypes.VIDEO_AV1, "av1.webm"),
          Map.entry(MediaTypes.VIDEO_H263, "h263.3gp"),
          Map.entry(MediaTypes.VIDEO_MPEG2, "mpeg2.mkv"),
          Map.entry(MediaTypes.VIDEO_MPEG4, "mpeg4.mkv"),
          Map.entry(MediaTypes.AUDIO_AAC, "aac.m4a"),
          Map.entry(MediaTypes.AUDIO_FLAC, "flac.flac"),
          Map.entry(MediaTypes.AUDIO_MP2, "mp2.mkv"),
          Map.entry(MediaTypes.AUDIO_MP3, "mp3.mp3"),
          Map.entry(MediaTypes.AUDIO_OPUS, "opus.ogg"),
          Map.entry(MediaTypes.AUDIO_VORBIS, "vorbis.ogg"),
          Map.entry(MediaTypes.AUDIO_RAW, "pcm.wav"),
          Map.entry(MediaTypes.AUDIO_G711_ALAW, "alaw.wav"),
          Map.entry(MediaTypes.AUDIO_G711_MLAW, "mulaw.wav"),
          Map.entry(MediaTypes.IMAGE_AVIF, "quarters.avif"),
          Map.entry(MediaTypes.IMAGE_BMP, "quarters.bmp"),
          Map.entry(MediaTypes.IMAGE_GIF, "quarters.gif"),
          Map.entry(MediaTypes.IMAGE_HEIC, "quarters.heic"),
          Map.entry(MediaTypes.IMAGE_JPEG, "quarters.jpg"),
          Map.entry(MediaTypes.IMAGE_PNG, "quarters.png"),
          Map.entry(MediaTypes.IMAGE_WEBP, "quarters.webp"),
          Map.entry("video/x-mpeg1video", "mpeg1.mkv"),
          Map.entry("video/x-theora", "theora.ogv"),
          Map.entry("video/x-flv1", "spark.flv"),
          Map.entry("video/x-wmv2", "wmv2.wmv"),
          Map.entry("video/x-msmpeg4v3", "msmpeg4.avi"),
          Map.entry("video/x-mjpeg", "mjpeg.avi"),
          Map.entry(MediaTypes.AUDIO_AC3, "ac3.ac3"),
          Map.entry(MediaTypes.AUDIO_EAC3, "eac3.eac3"),
          Map.entry("audio/x-dts", "dts.dts"),
          Map.entry(MediaTypes.AUDIO_ALAC, "alac.m4a"),
          Map.entry("audio/x-wmav2", "wma.wma"),
          Map.entry("audio/x-adpcm_ima_wav", "adpcm.wav"),
          Map.entry(MediaTypes.IMAGE_TIFF, "quarters.tif"));

  private StandardSamples() {}

  /** Reads a clip that ships, with the judge of its kind. */
  public static Sample clip(Lab lab, String name) {
    Sample sound = lab.clip(name, TestAudio::heard);
    if (sound.format().isImage()) {
      // Only the DNG's sensor data is coded as its maker would, so the others are asked for their
      // previews.
      boolean hasOnlyPreview =
          sound.format().type().startsWith("image/x-") && !name.endsWith(".dng");
      MediaFormat stored = sound.format().with(Keys.AS_STORED, 1);
      return new Sample(
          name,
          hasOnlyPreview ? stored.with(Keys.FIT_WIDTH, 48).with(Keys.FIT_HEIGHT, 48) : stored,
          sound.packets(),
          TestImage.seen(1));
    }
    return sound.format().isVideo() ? TestVideo.clip(lab, name) : sound;
  }

  /** Returns a stream that a decoder says it takes, if the suite has one. */
  public static Optional<Sample> forDecoder(Lab lab, MediaCodecInfo decoder, String type) {
    String extension = type.substring(type.lastIndexOf('-') + 1);
    Stream<Sample> samples =
        switch (type) {
          case MediaTypes.AUDIO_AAC ->
              Stream.of(clip(lab, "aac.m4a"), AacStreams.enhancedLowDelay(48_000, 2));
          case MediaTypes.AUDIO_MIDI -> Stream.of(lab.clip("type-0.mid", TestAudio.note(440)));
          case MediaTypes.AUDIO_AMR_NB, MediaTypes.AUDIO_AMR_WB -> {
            MediaFormat speech =
                MediaFormat.audio(type, type.equals(MediaTypes.AUDIO_AMR_NB) ? 8000 : 16_000, 1);
            yield Stream.of(
                TestAudio.encode(lab, lab.builtIn(true, speech), speech, TestAudio::heard));
          }
          default ->
              Stream.ofNullable(
                      RAW_EXTENSIONS.contains(extension)
                          ? "quarters." + extension
                          : CLIPS.get(type))
                  .map(name -> clip(lab, name));
        };
    return samples
        .filter(sample -> decoder.capabilities(type).whyUnsupported(sample.format()).isEmpty())
        .findFirst();
  }

  /** Returns a small load that most video encoders take. */
  public static TableCell cell(String type) {
    return new TableCell(type, 352, 288, 30, 1000);
  }

  /** Returns a format that an encoder should take. */
  public static MediaFormat forEncoder(MediaCodecInfo encoder, String type) {
    CodecCapabilities can = encoder.capabilities(type);
    if (type.startsWith("audio/")) {
      boolean usual = can.sampleRates().stream().anyMatch(rates -> rates.contains(48_000));
      return MediaFormat.audio(
          type,
          usual ? 48_000 : can.sampleRates().getFirst().upper(),
          Math.min(2, can.maxChannelCount()));
    }
    return type.startsWith("video/") ? cell(type).format() : TestImage.format(type);
  }

  /** Encodes the signal of a type. Pictures are given in a layout. */
  public static Sample encode(Lab lab, MediaCodecInfo encoder, String type, PixelFormat pixels) {
    MediaFormat format = forEncoder(encoder, type);
    if (format.isAudio()) {
      return TestAudio.encode(lab, encoder, format, TestAudio::heard);
    }
    return format.isVideo()
        ? EncoderRun.of(lab, encoder, format, pixels, 5).sample()
        : TestImage.encode(lab, encoder, type, pixels);
  }

  /** Demands that a codec does its work on each of its types, with pictures in a layout. */
  public static void demand(Lab lab, Evidence evidence, MediaCodecInfo codec, PixelFormat pixels) {
    for (String type : codec.types()) {
      boolean isSound = type.startsWith("audio/");
      String what = type + (isSound ? " with 16-bit PCM" : " with " + pixels.label());
      if (codec.isEncoder()
          && lab.cordon().codecs().all().stream()
              .anyMatch(
                  other ->
                      other.isBuiltIn() && !other.isEncoder() && other.types().contains(type))) {
        lab.demand(evidence, codec, what, unused -> lab.readBack(encode(lab, codec, type, pixels)));
        continue;
      }
      Optional<Sample> sample = codec.isEncoder() ? Optional.empty() : forDecoder(lab, codec, type);
      sample.ifPresentOrElse(
          found ->
              lab.demand(
                  evidence,
                  codec,
                  what,
                  unused ->
                      lab.judge(
                          codec, isSound ? found : found.with(Keys.PIXEL_FORMAT, pixels.label()))),
          () ->
              evidence.note(
                  Outcome.NOT_APPLICABLE,
                  codec.name(),
                  "the suite has no way to try it on " + type));
    }
  }
}
