package dev.cordon.internal.admission.trial;

import dev.cordon.CodecCapabilities;
import dev.cordon.CodecChoice;
import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.MediaExtractor;
import dev.cordon.MediaMuxer;
import dev.cordon.Source;
import dev.cordon.internal.catalog.descriptor.TypeDescription;
import dev.cordon.internal.catalog.registry.Capabilities;
import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.internal.codec.Backend;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The built-in codecs' part in a trial: they read and make its clips, and decode what an encoder
 * made.
 */
final class ReferenceCodecs implements AutoCloseable {
  private record Order(MediaFormat format, int frameCount) {}

  private final WorkerSandbox sandbox;
  private final ShippedClips shipped;
  private final Map<Order, Optional<Clip>> made = new HashMap<>();
  private final Map<Clip, Optional<Decoded>> decoded = new HashMap<>();

  ReferenceCodecs(Backend platform, boolean confined) {
    Installation builtIn =
        Installation.of(
            platform.installation().get().bundles().stream()
                .filter(bundle -> bundle.content().builtIn())
                .toList(),
            confined);
    sandbox =
        new WorkerSandbox(
            new Backend(() -> builtIn, platform.images(), platform.pool(), StreamObserver.NONE, 0));
    shipped = new ShippedClips(sandbox);
    // If no worker can start here, that is thrown now, and is not held against the bundle.
    sandbox.softwareWorker();
  }

  ShippedClips shipped() {
    return shipped;
  }

  /** Returns a clip to time a decoder with. */
  Optional<Clip> clipOfSize(String type, TypeDescription.Size size) {
    MediaFormat stream = MediaFormat.video(type, size.width(), size.height());
    return encoderOf(stream)
        .map(encoder -> TrialFormats.withRates(stream, encoder, TrialFormats.USUAL_BITS_PER_PIXEL))
        .map(
            format ->
                Clip.encode(sandbox.createEncoder(format), format, TestPictures.FRAME_COUNT, true))
        .or(() -> shipped.forTiming(type, size.toString()));
  }

  /** Returns the encoder for a decoder's clips: if there is one, with a profile that it lists. */
  Optional<Capabilities> encoderFor(Capabilities decoder) {
    List<Capabilities> encoders =
        sandbox
            .installation()
            .ofType(true, decoder.type(), CodecChoice.BEST)
            .map(encoder -> encoder.capabilities(decoder.type()))
            .toList();
    return encoders.stream()
        .filter(encoder -> commonProfile(encoder, decoder).isPresent())
        .findFirst()
        .or(() -> encoders.stream().findFirst());
  }

  static Optional<Integer> commonProfile(Capabilities encoder, Capabilities decoder) {
    List<Integer> taken =
        decoder.profileLevels().stream().map(CodecCapabilities.ProfileLevel::profile).toList();
    return encoder.profileLevels().stream()
        .map(CodecCapabilities.ProfileLevel::profile)
        .filter(taken::contains)
        .findFirst();
  }

  private Optional<Capabilities> encoderOf(MediaFormat stream) {
    return sandbox.installation().candidates(true, stream, CodecChoice.BEST).stream()
        .findFirst()
        .map(encoder -> encoder.capabilities(stream.type()));
  }

  /** Returns nothing if no built-in encoder can make such a stream. */
  Optional<Clip> make(MediaFormat stream, int frameCount) {
    return made.computeIfAbsent(
        new Order(stream, frameCount),
        unused ->
            encoderOf(stream)
                .map(
                    encoder ->
                        TrialFormats.withRates(
                            stream, encoder, TrialFormats.GENEROUS_BITS_PER_PIXEL))
                .flatMap(
                    format ->
                        unlessItFails(
                            () ->
                                Clip.encode(
                                    sandbox.createEncoder(format), format, frameCount, false))));
  }

  Optional<Capabilities> decoderOf(MediaFormat format) {
    return sandbox.installation().candidates(false, format, CodecChoice.BEST).stream()
        .findFirst()
        .map(decoder -> decoder.capabilities(format.type()));
  }

  MediaCodec<Packet, Frame> decoder(MediaFormat format) {
    return sandbox.createDecoder(format);
  }

  /** Returns what the built-in decoder makes of a clip, unless that is faulty too. */
  Optional<Decoded> decode(Clip clip) {
    return decoded.computeIfAbsent(
        clip,
        unused ->
            unlessItFails(() -> clip.decodeWith(decoder(clip.format()), true))
                .filter(result -> result.fault().isEmpty()));
  }

  /** Writes a clip into a container, and returns the format that an extractor then finds. */
  Optional<MediaFormat> readBack(Clip clip, String container) {
    return unlessItFails(
        () -> {
          ByteArrayOutputStream file = new ByteArrayOutputStream();
          MediaFormat track = clip.format().without(Keys.PROFILE, Keys.AAC_PROFILE, Keys.LEVEL);
          try (MediaMuxer muxer =
              sandbox.createMuxer(
                  Contents.of(container, List.of(track), Map.of()),
                  Destination.of(clip.name(), file))) {
            clip.packets().forEach(packet -> muxer.write(packet.withTrack(0)));
            muxer.finish();
          }
          try (MediaExtractor extractor =
              sandbox.openExtractor(Source.of(clip.name(), file.toByteArray()))) {
            return extractor.tracks().stream()
                .findFirst()
                .orElseThrow(() -> MediaException.malformed("it has no track"))
                .format();
          }
        });
  }

  /** What a built-in codec can't do is not held against the bundle, but reported as not tried. */
  private static <T> Optional<T> unlessItFails(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (MediaException e) {
      Trials.rethrowInterrupt(e);
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    sandbox.close();
  }
}
