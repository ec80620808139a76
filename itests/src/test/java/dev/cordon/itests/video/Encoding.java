package dev.cordon.itests.video;

import dev.cordon.Destination;
import dev.cordon.MediaCodec;
import dev.cordon.MediaMuxer;
import dev.cordon.Sandbox;
import dev.cordon.media.Contents;
import dev.cordon.media.Frame;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import dev.cordon.media.VideoFrame;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Feeds an encoder, and keeps its packets. */
final class Encoding {
  final MediaCodec<Frame, Packet> encoder;
  private final Sandbox sandbox;
  private final List<Packet> packets = new ArrayList<>();

  Encoding(Sandbox sandbox, MediaFormat format) {
    this.sandbox = sandbox;
    this.encoder = sandbox.createEncoder(format);
  }

  /** Gives it a picture at another time, and with no duration. */
  void add(VideoFrame picture, long timeUs) {
    Frame timed = new VideoFrame(picture.format(), picture.block(), picture.layout(), timeUs, 0);
    while (!encoder.offer(timed)) {
      collect();
    }
  }

  private boolean collect() {
    MediaCodec.Result<Packet> result = encoder.receive();
    if (result instanceof MediaCodec.Output<Packet>(Packet packet)) {
      packets.add(packet);
    }
    return !(result instanceof MediaCodec.EndOfStream<Packet>);
  }

  List<Packet> finish() {
    encoder.drain();
    while (collect()) {}
    return packets;
  }

  Path writeTo(Path file, String container) {
    MediaMuxer muxer =
        sandbox.createMuxer(
            Contents.of(container, List.of(encoder.outputFormat()), Map.of()),
            Destination.of(file));
    finish().forEach(muxer::write);
    muxer.finish();
    return file;
  }

  /** Returns the bits a second of the packets that start within a span. */
  double bitrate(long fromUs, long lengthUs) {
    return packets.stream()
            .filter(
                packet -> packet.timeUs() >= fromUs && packet.timeUs() < fromUs + lengthUs - 1000)
            .mapToLong(Packet::sizeBytes)
            .sum()
        * 8e6
        / lengthUs;
  }

  /** Returns the highest bitrate of any window of a length. */
  double peak(long lengthUs) {
    return packets.stream()
        .mapToDouble(packet -> bitrate(packet.timeUs(), lengthUs))
        .max()
        .orElseThrow();
  }
}
