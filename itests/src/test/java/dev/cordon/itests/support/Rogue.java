package dev.cordon.itests.support;

import dev.cordon.MediaCodec;
import dev.cordon.Sandbox;
import dev.cordon.media.Bytes;
import dev.cordon.media.Frame;
import dev.cordon.media.Key;
import dev.cordon.media.MediaFormat;
import dev.cordon.media.Packet;
import java.nio.file.Path;
import java.util.Map;

/** The host's side of the rogue bundle: how to build it, and how to tell it what to do. */
public final class Rogue {
  public static final String TYPE = "application/x-rogue";
  public static final Packet HARMLESS = Packet.of(Bytes.EMPTY, 0, Packet.KEY_FRAME);
  public static final Packet TRIGGER = Packet.of(Bytes.copyOf(new byte[1]), 1, 0);

  private Rogue() {}

  public static TestBundle bundle(Path testClasses) {
    return bundle(testClasses, "com.rogue.codecs", "c2.rogue.decoder", StandIn.SOFTWARE);
  }

  public static TestBundle bundle(
      Path testClasses, String symbolicName, String codec, String claims) {
    return new TestBundle(symbolicName, "1.0.0")
        .activator(testClasses, "dev.cordon.itests.rogue.RogueActivator")
        .descriptor("<Decoders>" + StandIn.codec(codec, TYPE, claims, "") + "</Decoders>");
  }

  public static MediaFormat format(String action) {
    return MediaFormat.of(Map.of("mime", TYPE, "vendor.rogue.action", action));
  }

  /** Returns {@code succeeded}, or {@code failed} and why. */
  public static String attempt(Sandbox sandbox, String action, Object target) {
    MediaFormat format =
        format(action).with(new Key<>("vendor.rogue.target", String.class), target.toString());
    try (MediaCodec<Packet, Frame> codec = sandbox.createDecoder(format)) {
      return codec.outputFormat().require(new Key<>("vendor.rogue.outcome", String.class));
    }
  }
}
