package dev.cordon.internal.job.write;

import static dev.cordon.internal.job.plan.Arguments.checkAtLeast;

import dev.cordon.Destination;
import dev.cordon.MediaWriter;
import dev.cordon.Transcode;
import dev.cordon.WriteOptions;
import dev.cordon.internal.codec.Failures;
import dev.cordon.internal.job.plan.AudioRecoding;
import dev.cordon.internal.job.read.ReadShape;
import dev.cordon.internal.session.WorkerSandbox;
import dev.cordon.media.AudioFrame;
import dev.cordon.media.ColorAspects;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.PcmEncoding;
import dev.cordon.media.VideoFrame;
import dev.cordon.sandbox.host.Resilient;
import java.awt.image.BufferedImage;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Copies what an application writes into frames, times them, and gives them to their track. */
public final class FrameWriter implements MediaWriter {
  private static final double USUAL_FRAME_RATE = 30;

  /**
   * A long array is cut into frames of this many samples, so that little of it is copied at once.
   */
  private static final int FRAME_SAMPLES = 8192;

  private static final int MAX_CHANNELS = 64;

  private final WorkerSandbox sandbox;
  private final String name;
  private final WrittenTracks tracks;
  private final boolean hasConstantRate;
  private final double frameUs;

  /** Why it takes nothing more. */
  private final AtomicReference<@Nullable RuntimeException> ending = new AtomicReference<>();

  /** What rounding to whole frames has left over of the images' lengths. */
  private double spareUs;

  private FrameWriter(WorkerSandbox sandbox, Destination destination, WriteOptions options) {
    this.sandbox = sandbox;
    this.name = destination.name();
    WritePlan plan =
        Failures.naming(name, () -> WritePlan.of(sandbox.installation(), name, options));
    // The file opens late, so it is tried now. To open and close a pipe would end its reader.
    if (destination.path().filter(FrameWriter::isNoDevice).isPresent()) {
      sandbox.openDraft(destination).close();
    }
    this.tracks = new WrittenTracks(sandbox, destination, plan);
    this.hasConstantRate = options.frameRate().isPresent();
    this.frameUs = 1e6 / options.frameRate().orElse(USUAL_FRAME_RATE);
  }

  private static boolean isNoDevice(Path path) {
    return !Files.exists(path) || Files.isRegularFile(path) || Files.isDirectory(path);
  }

  /** Takes over the sandbox. */
  public static MediaWriter open(
      WorkerSandbox sandbox, Destination destination, WriteOptions options) {
    try {
      return new FrameWriter(sandbox, destination, options);
    } catch (RuntimeException | Error e) {
      sandbox.close();
      throw e;
    }
  }

  @Override
  public void writeImage(BufferedImage image) {
    write(() -> addImage(image, 1, frameUs));
  }

  @Override
  public void writeImage(BufferedImage image, Duration length) {
    long lengthUs =
        checkAtLeast(1, TimeUnit.MICROSECONDS.convert(length), "a length in microseconds");
    if (!hasConstantRate) {
      write(() -> addImage(image, 1, (double) lengthUs));
      return;
    }
    long count = Math.round((spareUs + lengthUs) / frameUs);
    spareUs += lengthUs - count * frameUs;
    write(() -> addImage(image, count, frameUs));
  }

  private void addImage(BufferedImage image, long count, double lengthUs) {
    if (count == 0) {
      tracks.warn("some images are shorter than a frame, and are left out");
      return;
    }
    FrameEncoder encoder =
        tracks.video.encoderFor(FrameCopier.formatOf(image), Math.round(lengthUs));
    try (VideoFrame copy = FrameCopier.copy(image, encoder.blockPool())) {
      for (long index = 0; index < count; index++) {
        encoder.accept(showing(copy, tracks.video.clock.append(lengthUs)));
      }
    }
  }

  /** Returns a view of a picture that lasts to the end of the track so far. */
  private VideoFrame showing(VideoFrame picture, long timeUs) {
    long durationUs = tracks.video.clock.endUs() - timeUs;
    return new VideoFrame(picture.format(), picture.block(), picture.layout(), timeUs, durationUs);
  }

  @Override
  public void writeFrame(Frame frame) {
    write(
        () -> {
          switch (frame) {
            case VideoFrame picture -> addPicture(picture);
            case AudioFrame sound -> addSound(sound);
          }
        });
  }

  private void addPicture(VideoFrame picture) {
    if (ColorAspects.of(picture.format()).isHdr() && !ReadShape.isYuv(picture.pixelFormat())) {
      throw MediaException.unsupported(
          "HDR pictures can be written only from YUV; ask their reader for that, or for sRGB");
    }
    if (picture.format().has(Keys.ICC_PROFILE)) {
      tracks.warn("the pictures' ICC profile is left out; ask their reader for sRGB");
    }
    double lengthUs = hasConstantRate || picture.durationUs() <= 0 ? frameUs : picture.durationUs();
    FrameEncoder encoder = tracks.video.encoderFor(picture.format(), Math.round(lengthUs));
    WriteClock clock = tracks.video.clock;
    try (VideoFrame copy = FrameCopier.copy(picture, encoder.blockPool())) {
      long timeUs = hasConstantRate ? clock.append(lengthUs) : clock.place(picture, lengthUs);
      encoder.accept(showing(copy, timeUs));
    }
  }

  private void addSound(AudioFrame sound) {
    int count = sound.sampleCount();
    if (count == 0) {
      return;
    }
    FrameEncoder encoder = tracks.audio.encoderFor(sound.format(), 0);
    long timeUs = tracks.audio.clock.place(sound, count * 1e6 / sound.sampleRateHz());
    try (AudioFrame copy =
        AudioFrame.allocate(encoder.blockPool(), sound.format(), count, timeUs)) {
      sound.copyTo(copy.samples());
      encoder.accept(copy);
    }
  }

  @Override
  public void writeSamples(float[] samples, int sampleRateHz, int channelCount) {
    for (int index = 0; index < samples.length; index++) {
      if (!Float.isFinite(samples[index])) {
        throw new IllegalArgumentException("sample " + index + " is " + samples[index]);
      }
    }
    writeSamples(MemorySegment.ofArray(samples), PcmEncoding.F32, sampleRateHz, channelCount);
  }

  @Override
  public void writeSamples(short[] samples, int sampleRateHz, int channelCount) {
    writeSamples(MemorySegment.ofArray(samples), PcmEncoding.S16, sampleRateHz, channelCount);
  }

  private void writeSamples(
      MemorySegment samples, PcmEncoding encoding, int rateHz, int channelCount) {
    checkAtLeast(1, rateHz, "a sample rate");
    if (channelCount < 1 || channelCount > MAX_CHANNELS) {
      throw new IllegalArgumentException(
          "the number of channels must be from 1 to " + MAX_CHANNELS + ", not " + channelCount);
    }
    long valueCount = samples.byteSize() / encoding.sampleBytes();
    if (valueCount % channelCount != 0) {
      throw new IllegalArgumentException(
          valueCount + " samples can't be shared out among " + channelCount + " channels");
    }
    MediaFormat format = MediaFormat.rawAudio(encoding, rateHz, channelCount);
    MediaFormat speakers =
        channelCount <= AudioRecoding.USUAL_MASKS.size()
            ? format.with(Keys.CHANNEL_MASK, AudioRecoding.USUAL_MASKS.get(channelCount - 1))
            : format;
    write(() -> addSamples(samples, speakers, valueCount / channelCount));
  }

  private void addSamples(MemorySegment samples, MediaFormat format, long sampleCount) {
    long copiedBytes = 0;
    for (long left = sampleCount; left > 0; left -= FRAME_SAMPLES) {
      int count = (int) Math.min(left, FRAME_SAMPLES);
      FrameEncoder encoder = tracks.audio.encoderFor(format, 0);
      long timeUs = tracks.audio.clock.append(count * 1e6 / format.require(Keys.SAMPLE_RATE));
      try (AudioFrame frame = AudioFrame.allocate(encoder.blockPool(), format, count, timeUs)) {
        MemorySegment.copy(samples, copiedBytes, frame.samples(), 0, frame.sizeBytes());
        copiedBytes += frame.sizeBytes();
        encoder.accept(frame);
      }
    }
  }

  /** A file that lacks some of what was written must not be finished, so a failure ends the job. */
  private void write(Runnable action) {
    checkOpen();
    try {
      action.run();
    } catch (RuntimeException e) {
      end(e instanceof MediaException failure ? Failures.about(name, failure) : e);
      checkOpen();
    } catch (Error e) {
      end(Resilient.jobFailure(e));
      throw e;
    }
  }

  private void checkOpen() {
    RuntimeException reason = ending.get();
    if (reason != null) {
      throw reason;
    }
  }

  @Override
  public Transcode.Result finish() {
    checkOpen();
    try {
      Transcode.Result result = Failures.naming(name, tracks::finish);
      ending.compareAndSet(null, new IllegalStateException(name + " is finished already"));
      return result;
    } finally {
      close();
    }
  }

  private void end(RuntimeException reason) {
    ending.compareAndSet(null, reason);
    sandbox.close();
    tracks.close();
  }

  @Override
  public void close() {
    end(new MediaException(MediaException.Kind.CANCELLED, name + ": the job was closed"));
  }
}
