package dev.cordon.internal.codec;

import static java.util.Objects.requireNonNull;

import dev.cordon.MediaCodec;
import dev.cordon.MediaCodecInfo;
import dev.cordon.media.BlockPool;
import dev.cordon.media.Frame;
import dev.cordon.media.Keys;
import dev.cordon.media.MediaException;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.host.Resilient;
import dev.cordon.sandbox.wire.Step;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The blocking and the callback face of a codec in a worker. */
public final class RemoteCodec<I extends Work, O extends Work> implements MediaCodec<I, O> {
  private final CodecLock lock;
  private final Warnings warnings;
  private final Class<O> outputType;
  private final String subject;
  private final @Nullable Supplier<MediaCodecInfo> info;
  private final Consumer<MediaFormat> checkFormat;
  private final CodecChannel channel;
  private final Consumer<AutoCloseable> onClose;
  private final MediaLimits limits;
  private DurationMeter inputs = new DurationMeter();
  private DurationMeter outputs = new DurationMeter();
  private MediaFormat outputFormat;
  private long outputCount;
  private boolean formatAnnounced;
  private boolean draining;
  private boolean endDelivered;
  private boolean hasCallback;
  private @Nullable RuntimeException ending;

  /** What cut a call short. Its work may be half done, so no later call can be trusted. */
  private @Nullable Error broken;

  /** A channel, with the lock that guards it, and what is known of its codec. */
  public record Link(
      CodecLock lock,
      CodecChannel channel,
      Warnings warnings,
      MediaFormat outputFormat,
      @Nullable Supplier<MediaCodecInfo> info,
      Consumer<MediaFormat> checkFormat) {}

  /**
   * Takes over a channel.
   *
   * @param subject what failures are said to be about
   */
  public RemoteCodec(
      Link link,
      Class<O> outputType,
      String subject,
      MediaLimits limits,
      Consumer<AutoCloseable> onClose) {
    this.limits = limits;
    this.lock = link.lock;
    this.channel = link.channel;
    this.warnings = link.warnings;
    this.outputFormat = link.outputFormat;
    this.info = link.info;
    this.checkFormat = link.checkFormat;
    this.outputType = outputType;
    this.subject = subject;
    this.onClose = onClose;
  }

  @Override
  public MediaCodecInfo info() {
    return lock.get(requireNonNull(info, "a converter is no installed codec"));
  }

  /** Returns nothing for a converter. */
  public Optional<StreamState> state() {
    return lock.get(
        () ->
            info == null || ending != null
                ? Optional.empty()
                : Optional.of(new StreamState(this, subject, info.get(), outputCount)));
  }

  @Override
  public MediaFormat outputFormat() {
    return lock.get(() -> outputFormat);
  }

  @Override
  public BlockPool blockPool() {
    return lock.get(channel::blockPool);
  }

  @Override
  public boolean offer(I input) {
    return locked(
        () -> {
          advanceOrThrow();
          if (draining) {
            throw new IllegalStateException("the codec was drained; flush it before more input");
          }
          if (!channel.hasRoom()) {
            return false;
          }
          if (input instanceof Frame) {
            // Before a converter fills a gap with silence.
            limits.checkProgress(inputs.lengthUsWith(input));
          }
          channel.submit(new Step.Input(input instanceof Frame frame ? frame.retain() : input));
          return true;
        });
  }

  @Override
  public void queue(I input) {
    run(
        () -> {
          if (!hasCallback) {
            throw new IllegalStateException("without a callback, use offer and receive");
          }
          while (!offer(input)) {
            awaitChange();
          }
        });
  }

  @Override
  public Result<O> receive() {
    return locked(
        () -> {
          if (hasCallback) {
            throw new IllegalStateException("the output goes to the callback");
          }
          return next();
        });
  }

  private Result<O> next() {
    advanceOrThrow();
    while (channel.peek() == null && !channel.isIdle()) {
      awaitChange();
      advanceOrThrow();
    }
    Work item = channel.peek();
    if (item == null) {
      return draining ? new EndOfStream<>() : new NeedsInput<>();
    }
    MediaFormat format = formatOf(item);
    if (!formatAnnounced || !format.equals(outputFormat)) {
      checkFormat.accept(format);
      formatAnnounced = true;
      outputFormat = format;
      return new FormatChanged<>(format);
    }
    limits.checkProgress(outputs.lengthUsWith(item));
    O output = outputType.cast(channel.take());
    outputCount++;
    if (hasCallback && (channel.hasRoom() || channel.failure() != null)) {
      // A failure becomes visible to a waiting queue() once the output before it is taken.
      lock.signalChange();
    }
    return new Output<>(output);
  }

  private void advanceOrThrow() {
    limits.deadline().check();
    channel.advance();
    MediaException failure = channel.failure();
    if (failure != null) {
      throw failure;
    }
  }

  private MediaFormat formatOf(Work item) {
    return switch (item) {
      case Frame frame -> frame.format();
      case Packet packet ->
          packet.extras().has(Keys.CSD_0)
              ? outputFormat.with(packet.extras().only(Keys.CSD_0, Keys.CSD_1, Keys.CSD_2))
              : outputFormat;
    };
  }

  @Override
  public void setCallback(Callback<O> callback) {
    run(
        () -> {
          if (hasCallback) {
            throw new IllegalStateException("the codec has a callback already");
          }
          Thread.ofPlatform().name("cordon-callback").daemon().start(() -> deliver(callback));
          hasCallback = true;
        });
  }

  private void deliver(Callback<O> callback) {
    try {
      while (true) {
        switch (locked(this::nextToDeliver)) {
          // The compiler of JDK 21 crashes on a record pattern whose component is a type variable.
          case Output<O> output -> callback.onOutput(output.item());
          case FormatChanged<O>(MediaFormat format) -> callback.onFormatChanged(format);
          case EndOfStream<O>() -> callback.onEndOfStream();
          case NeedsInput<O>() -> throw new AssertionError("a callback is never asked for input");
        }
      }
    } catch (RuntimeException | Error e) {
      report(e, callback);
    }
  }

  /** Somebody may wait for this, so what runs out of memory is tried again. */
  private void report(Throwable cause, Callback<O> callback) {
    RuntimeException failure = null;
    do {
      try {
        if (failure == null) {
          failure = unchecked(cause);
        }
        if (end(failure)) {
          callback.onError(failure);
        }
        return;
      } catch (OutOfMemoryError full) {
        // Wait for room.
      }
    } while (Resilient.backOff());
  }

  private RuntimeException unchecked(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return Failures.about(subject, Resilient.jobFailure(cause));
    }
    return cause instanceof RuntimeException plain ? plain : new CompletionException(cause);
  }

  private Result<O> nextToDeliver() {
    Result<O> result = next();
    while (result instanceof NeedsInput<O> || (result instanceof EndOfStream<O> && endDelivered)) {
      awaitChange();
      result = next();
    }
    endDelivered = result instanceof EndOfStream<O>;
    return result;
  }

  @Override
  public void drain() {
    run(
        () -> {
          if (!draining) {
            draining = true;
            channel.submit(new Step.Drain());
          }
        });
  }

  @Override
  public void flush() {
    run(
        () -> {
          advanceOrThrow();
          channel.flush();
          advanceOrThrow();
          inputs = new DurationMeter();
          outputs = new DurationMeter();
          draining = false;
          endDelivered = false;
          lock.signalChange();
        });
  }

  @Override
  public void setParameters(MediaFormat parameters) {
    run(() -> channel.submit(new Step.Parameters(parameters)));
  }

  @Override
  public List<String> warnings() {
    return warnings.toList();
  }

  /** Adds a warning of the host's own. */
  public void warn(String text) {
    warnings.add(text);
  }

  private void run(Runnable action) {
    locked(
        () -> {
          action.run();
          return true;
        });
  }

  private <T> T locked(Supplier<T> action) {
    return lock.get(
        () -> {
          checkOpen();
          try {
            return Failures.naming(subject, action);
          } catch (Error e) {
            broken = e;
            throw e;
          }
        });
  }

  private void awaitChange() {
    lock.awaitChange();
    checkOpen();
  }

  private void checkOpen() {
    if (ending != null) {
      throw ending;
    }
    if (broken != null) {
      throw Failures.about(subject, Resilient.jobFailure(broken));
    }
  }

  /** Returns false if the codec had ended already, for another reason. */
  private boolean end(RuntimeException reason) {
    boolean wasOpen = lock.get(() -> closeChannel(reason));
    if (wasOpen) {
      onClose.accept(this);
    }
    return wasOpen;
  }

  private boolean closeChannel(RuntimeException reason) {
    if (ending != null) {
      return ending.equals(reason);
    }
    ending = reason;
    channel.close();
    lock.signalChange();
    return true;
  }

  @Override
  public void close() {
    end(Failures.about(subject, Failures.closed()));
  }
}
