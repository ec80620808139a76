package dev.cordon;

import dev.cordon.media.AudioFrame;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.PixelFormat;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.osgi.framework.BundleContext;

/**
 * A running platform. Start one, keep it, and share it between threads. In an OSGi container it is
 * a service instead.
 *
 * {@snippet :
 * try (Cordon cordon = Cordon.start()) {
 *   cordon.transcode(upload, Path.of("out.webm")).size(1280, 720).run();
 * }
 * }
 *
 * <p>Each transcode, thumbnail, reader, writer and probe has a {@link Sandbox} of its own.
 */
@ProviderType
public interface Cordon extends AutoCloseable {
  /** Starts a platform with {@link Settings#fromEnvironment()}. */
  static Cordon start() {
    return start(Settings.fromEnvironment());
  }

  /** Starts a platform, for a program that runs in no OSGi container. */
  static Cordon start(Settings settings) {
    return Providers.INSTALLED.start(settings);
  }

  /**
   * Runs the naming and characterization rules on an Android device's {@code media_codecs.xml}
   * files, read in order.
   */
  static Verdict lint(List<Path> descriptors) {
    return Providers.INSTALLED.lint(descriptors);
  }

  /**
   * Returns the context of the host's OSGi container, to track {@link CodecProxy} services or to
   * install bundles. A codec bundle that is installed there passes the gate, and runs in a worker.
   * Any other runs in this JVM, and may import this package and {@code dev.cordon.media}.
   *
   * <p>In a plain program, the first call starts an Apache Felix, which {@link #close()} stops and
   * which keeps nothing for the next start. In a container, this is the system bundle's context.
   */
  BundleContext bundleContext();

  /** Returns the vendor bundles. */
  BundleStore bundles();

  /** Returns the optional bundles that come with Cordon. */
  ExtraStore extras();

  /** Returns the publishers whose bundles are admitted. */
  TrustStore trust();

  /**
   * Has a listener told, in order and on a thread of Cordon's, what happens to bundles and their
   * streams.
   */
  CodecEvent.Subscription subscribe(Consumer<? super CodecEvent> listener);

  /**
   * Returns the workers, streams and last events of this platform, and then those of the others
   * that share its home. They report only while they are being watched, so call this at least every
   * few seconds; they appear within a second of the first call.
   */
  List<Activity> activity();

  /** Returns the codecs that are installed now. */
  MediaCodecList codecs();

  /**
   * Returns the library that runs a codec on this machine, such as {@code dav1d 1.0.0 (system)}.
   * The text is for a person. It asks the codec's worker, and returns nothing if there is no such
   * codec, it is unavailable, or its bundle does not tell.
   */
  Optional<String> engineOf(String codecName);

  /** Opens a sandbox, for work with extractors, codecs and muxers. */
  Sandbox openSandbox();

  /** Opens a sandbox that has a deadline or limits of its own. */
  Sandbox openSandbox(JobLimits limits);

  /** Describes a transcode, which {@link Transcode#run()} carries out. */
  Transcode transcode(Source source, Destination destination);

  /** Describes a transcode to a file that doesn't exist yet. Its extension picks the container. */
  default Transcode transcode(Path source, Path destination) {
    return transcode(Source.of(source), Destination.of(destination));
  }

  /**
   * Describes a transcode of several inputs, one after the other, in the first one's size. Tracks
   * that match in all of them are copied, unless an option changes them.
   */
  Transcode join(List<Source> sources, Destination destination);

  /** Describes a join into a file that doesn't exist yet. */
  default Transcode join(List<Path> sources, Path destination) {
    return join(sources.stream().map(Source::of).toList(), Destination.of(destination));
  }

  /** Describes a thumbnail of an image, a video, or a file's cover. */
  Thumbnail thumbnail(Source source);

  /** Describes a thumbnail of a file. */
  default Thumbnail thumbnail(Path source) {
    return thumbnail(Source.of(source));
  }

  /** Returns a file's tracks and tags. */
  default Contents probe(Source source) {
    return probe(source, JobLimits.DEFAULT);
  }

  /** Returns a file's tracks and tags. */
  default Contents probe(Path source) {
    return probe(Source.of(source));
  }

  /** Returns a file's tracks and tags, within a deadline or limits of its own. */
  default Contents probe(Source source, JobLimits limits) {
    try (Sandbox sandbox = openSandbox(limits)) {
      return sandbox.openExtractor(source).contents();
    }
  }

  /**
   * Decodes a track of any kind: by default the first video track, else the first audio track, else
   * the primary image.
   */
  FrameReader<Frame> read(Source source, ReadOptions options);

  /** Decodes a video track: by default the first. */
  FrameReader<VideoFrame> readVideo(Source source, ReadOptions options);

  /** Decodes a video track of a file. */
  default FrameReader<VideoFrame> readVideo(Path source, ReadOptions options) {
    return readVideo(Source.of(source), options);
  }

  /** Decodes a file's first video track to {@link PixelFormat#I420}. */
  default FrameReader<VideoFrame> readVideo(Path source) {
    return readVideo(Source.of(source), ReadOptions.DEFAULT);
  }

  /**
   * Decodes an image, by default the primary one: one upright frame, or each of an animation's.
   * They are {@link PixelFormat#RGBA} unless the options ask for another.
   */
  FrameReader<VideoFrame> readImages(Source source, ReadOptions options);

  /** Decodes an image of a file. */
  default FrameReader<VideoFrame> readImages(Path source, ReadOptions options) {
    return readImages(Source.of(source), options);
  }

  /** Decodes a file's primary image to {@link PixelFormat#RGBA}, in its own colour space. */
  default FrameReader<VideoFrame> readImages(Path source) {
    return readImages(Source.of(source), ReadOptions.DEFAULT);
  }

  /** Decodes an audio track: by default the first. */
  FrameReader<AudioFrame> readAudio(Source source, ReadOptions options);

  /** Decodes an audio track of a file. */
  default FrameReader<AudioFrame> readAudio(Path source, ReadOptions options) {
    return readAudio(Source.of(source), options);
  }

  /** Decodes a file's first audio track to {@link PcmEncoding#S16}. */
  default FrameReader<AudioFrame> readAudio(Path source) {
    return readAudio(Source.of(source), ReadOptions.DEFAULT);
  }

  /**
   * Decodes a whole audio track into one array, at the rate and with the channels that the options
   * ask for, or else those that it starts with.
   *
   * @throws dev.cordon.media.MediaException of the kind {@code LIMIT}, if the samples would take
   *     more than a quarter of the heap
   */
  AudioSamples readSamples(Source source, ReadOptions options);

  /** Decodes a file's audio track into one array. */
  default AudioSamples readSamples(Path source, ReadOptions options) {
    return readSamples(Source.of(source), options);
  }

  /** Starts a file that is made of images, frames and samples. */
  MediaWriter createWriter(Destination destination, WriteOptions options);

  /** Starts a file that doesn't exist yet. Its extension picks the container. */
  default MediaWriter createWriter(Path destination, WriteOptions options) {
    return createWriter(Destination.of(destination), options);
  }

  /** Starts a file that doesn't exist yet, with its container's usual codecs. */
  default MediaWriter createWriter(Path destination) {
    return createWriter(destination, WriteOptions.DEFAULT);
  }

  /**
   * Makes the cache from which workers start in half the time, unless it is there. That takes some
   * seconds, once for each home, JDK and release. A platform that has run for a while does it by
   * itself; call this when you build an image.
   */
  void prepare();

  /** Returns how often something has happened since the platform started. */
  long count(Counter counter);

  /** Returns how many jobs run and wait now, and the workers and memory that they use. */
  Workload workload();

  /**
   * Has a listener told once of each job that ends, fails or is refused. It is called on the thread
   * that ends the job, so it must be quick, and safe for several threads. What it throws is logged.
   */
  CodecEvent.Subscription onJobFinished(Consumer<? super FinishedJob> listener);

  /**
   * Returns whether this platform can take jobs: it is not closed, and a worker has answered. A
   * full queue does not fail the check. It may be called for every probe, since it remembers its
   * last trial of a worker. The first call waits for that worker, and later ones for half a second
   * at most.
   */
  Check readiness();

  /** Starts a real worker, and reports which protections hold. */
  List<Check> diagnose();

  /** Ends every job and every worker. On the service in a container, this does nothing. */
  @Override
  void close();
}
