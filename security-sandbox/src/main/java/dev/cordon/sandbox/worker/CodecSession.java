package dev.cordon.sandbox.worker;

import static java.util.Objects.requireNonNull;

import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.Work;
import dev.cordon.sandbox.wire.Message;
import dev.cordon.sandbox.wire.ProtocolException;
import dev.cordon.sandbox.wire.Step;
import dev.cordon.spi.CodecComponent;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs one codec. It produces output only while it owes the host a reply, and otherwise waits,
 * inside the codec's call if need be. So a slow application holds the codec back, and memory stays
 * bounded however many frames one packet makes.
 */
final class CodecSession implements SessionHandler {
  /** A component together with the type of its input. */
  private record Running<I extends Work, O extends Work>(
      Class<I> inputType, CodecComponent<I, O> component) {
    void run(Step step, Consumer<Work> output) {
      switch (step) {
        case Step.Input(Work item) -> component.process(inputType.cast(item), output::accept);
        case Step.Parameters(MediaFormat parameters) -> component.setParameters(parameters);
        case Step.Drain() -> component.drain(output::accept);
      }
    }
  }

  private final SessionLink link;
  private final BundleServices services;
  private final OutputBatch batch;
  private final Queue<Step> backlog = new ArrayDeque<>();
  private @Nullable Running<?, ?> codec;
  private int finishedSteps;

  /** Set when a flush or a close is waiting for the codec's call to return. */
  private boolean discarding;

  CodecSession(SessionLink link, BundleServices services) {
    this.link = link;
    this.services = services;
    this.batch = new OutputBatch(link);
  }

  @Override
  public void handle(Message.Request request) {
    switch (request) {
      case Message.OpenCodec open -> {
        codec = create(open);
        link.reply(new Message.Opened(codec.component().outputFormat()));
      }
      case Message.Exchange exchange -> {
        accept(exchange);
        work(requireNonNull(codec));
      }
      case Message.Command command when command == Message.Command.FLUSH -> {
        dropBacklog();
        requireNonNull(codec).component().flush();
        link.reply(new Message.Done());
      }
      default -> throw new ProtocolException(request + " is not for a codec");
    }
  }

  private Running<?, ?> create(Message.OpenCodec open) {
    return switch (open.role()) {
      case DECODER ->
          new Running<>(
              Packet.class,
              services.codecFactory(open.bundle()).createDecoder(open.name(), open.format(), link));
      case ENCODER ->
          new Running<>(
              Frame.class,
              services.codecFactory(open.bundle()).createEncoder(open.name(), open.format(), link));
      case CONVERTER ->
          new Running<>(
              Frame.class, services.converterFactory().createConverter(open.format(), link));
    };
  }

  private void accept(Message.Exchange exchange) {
    backlog.addAll(exchange.steps());
    batch.begin();
  }

  private void work(Running<?, ?> running) {
    while (link.isReplyOwed()) {
      Step step = batch.isDue() ? null : backlog.poll();
      if (step == null) {
        sendBatch();
        return;
      }
      try {
        running.run(step, this::emit);
        finishedSteps++;
      } catch (RuntimeException e) {
        // What was decoded before the failure is good.
        if (!batch.isEmpty()) {
          sendBatch();
        }
        throw e;
      } finally {
        step.release();
      }
    }
  }

  private void emit(Work item) {
    if (!link.isReplyOwed() && !discarding) {
      Message.Request request = link.next();
      if (request instanceof Message.Exchange exchange) {
        accept(exchange);
      } else {
        link.putBack(request);
        discarding = true;
      }
    }
    batch.add(item);
    if (discarding) {
      batch.discard();
    } else if (batch.isDue()) {
      sendBatch();
    }
  }

  private void sendBatch() {
    batch.send(finishedSteps, false);
    finishedSteps = 0;
  }

  private void dropBacklog() {
    backlog.forEach(Step::release);
    backlog.clear();
    finishedSteps = 0;
    discarding = false;
  }

  @Override
  public void close() {
    dropBacklog();
    batch.discard();
    if (codec != null) {
      codec.component().close();
    }
  }
}
