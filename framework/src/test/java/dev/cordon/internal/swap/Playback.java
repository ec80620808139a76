package dev.cordon.internal.swap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cordon.internal.catalog.registry.InstalledBundle;
import dev.cordon.internal.catalog.registry.InstalledCodec;
import dev.cordon.internal.codec.CodecLock;
import dev.cordon.internal.codec.StreamObserver;
import dev.cordon.internal.codec.Warnings;
import dev.cordon.media.Frame;
import dev.cordon.media.Packet;
import dev.cordon.sandbox.wire.Step;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/**
 * An application that plays a {@link FakeVideo} through a {@link SwappingChannel}, one call at a
 * time. It fails at a frame that is missing or repeated, and at anything left open at its close.
 */
final class Playback implements StreamObserver, AutoCloseable {
  private static final int MAX_ROUNDS = 100_000;

  final ScriptedDecoders platform;
  final SwappingChannel channel;
  final Warnings warnings = new Warnings();
  final List<String> events = new ArrayList<>();
  final List<Long> wrongFrames = new ArrayList<>();
  long nextFrame;

  private final FakeVideo video;
  private final CodecLock lock = new CodecLock();
  private final Queue<Packet> input = new ArrayDeque<>();
  private boolean drained;

  Playback(FakeVideo video, InstalledBundle... bundles) {
    this.video = video;
    platform = new ScriptedDecoders(video, List.of(bundles));
    Decoder first = platform.openNow(platform.candidates(platform.installation()).getFirst());
    channel = new SwappingChannel(platform, first, platform.installation(), lock, warnings, this);
    input.addAll(video.packetsFrom(0));
  }

  void advance() {
    lock.run(channel::advance);
  }

  void offer() {
    advance();
    if (input.isEmpty() && !drained) {
      drained = true;
      channel.submit(new Step.Drain());
    } else if (!input.isEmpty() && channel.hasRoom()) {
      channel.submit(new Step.Input(input.remove()));
    }
  }

  void receive() {
    advance();
    if (channel.peek() != null) {
      try (Frame frame = (Frame) channel.take()) {
        assertThat(frame.timeUs()).as("the next frame").isEqualTo(nextFrame++);
        if (!FakeVideo.isRight(frame)) {
          wrongFrames.add(frame.timeUs());
        }
      }
    }
  }

  void seekTo(long keyFrame) {
    advance();
    lock.run(channel::flush);
    input.clear();
    input.addAll(video.packetsFrom(keyFrame));
    nextFrame = keyFrame;
    drained = false;
  }

  boolean hasEnded() {
    advance();
    return channel.failure() != null || (drained && channel.isIdle());
  }

  /** Plays fairly up to a frame, or the stream's end or failure. Every decoder opens. */
  void playTo(long frame) {
    for (int round = 0; nextFrame < frame && !hasEnded(); round++) {
      assertThat(round).as("the stream hangs at frame %d", nextFrame).isLessThan(MAX_ROUNDS);
      if (platform.isOpening()) {
        platform.finishOpening(any -> true);
      }
      offer();
      platform.running().forEach(ScriptedDecoder::work);
      receive();
    }
  }

  void playToEnd() {
    playTo(Long.MAX_VALUE);
  }

  void assertWholeAndRight() {
    assertThat(channel.failure()).isNull();
    assertThat(nextFrame).isEqualTo(video.frameCount);
    assertThat(wrongFrames).isEmpty();
  }

  @Override
  public void moved(InstalledCodec from, InstalledCodec to) {
    events.add("moved to " + to.bundle().content().digest());
  }

  @Override
  public void recovered(InstalledCodec to, String message) {
    events.add("recovered on " + to.bundle().content().digest());
  }

  @Override
  public void close() {
    channel.close();
    while (platform.isOpening()) {
      platform.finishOpening(any -> true);
    }
    assertThat(platform.running()).as("decoders left open").isEmpty();
    assertThat(video.openReferences()).as("frames left open").isZero();
  }
}
