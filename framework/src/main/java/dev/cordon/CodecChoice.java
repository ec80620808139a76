package dev.cordon;

import java.util.function.Predicate;

/**
 * Which codecs a job may use. Among those that fit, hardware goes first, and then the lower rank.
 */
public final class CodecChoice {
  /** Any codec. */
  public static final CodecChoice BEST = new CodecChoice("", unused -> true);

  /** Only codecs whose process can reach no device. */
  public static final CodecChoice SOFTWARE_ONLY =
      new CodecChoice("software-only ", MediaCodecInfo::isSoftwareOnly);

  private final String description;
  private final Predicate<MediaCodecInfo> test;

  private CodecChoice(String description, Predicate<MediaCodecInfo> test) {
    this.description = description;
    this.test = test;
  }

  /** Chooses one codec, by its name or an alias. */
  public static CodecChoice named(String name) {
    return new CodecChoice(
        "'" + name + "' ", codec -> codec.name().equals(name) || codec.aliases().contains(name));
  }

  /** Returns whether a codec may be used. */
  public boolean admits(MediaCodecInfo codec) {
    return test.test(codec);
  }

  /** Returns the words that go before "decoder" or "encoder" in a message. */
  @Override
  public String toString() {
    return description;
  }
}
