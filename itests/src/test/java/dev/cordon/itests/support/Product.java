package dev.cordon.itests.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the build has put the product, and how to run it. */
public final class Product {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  public static final Path DISTRIBUTION = ROOT.resolve("distribution/target/cordon");
  public static final Path TEST_CLASSES = Path.of("target/test-classes").toAbsolutePath();

  /** Three seconds: 90 frames of 480x270 H.264 with B-frames, and stereo AAC at 44.1 kHz. */
  public static final Path SAMPLE = ROOT.resolve("distribution/samples/clip.mp4");

  private Product() {}

  public static Path clip(String name) {
    return TEST_CLASSES.resolve("clips").resolve(name);
  }

  /** Returns the command that runs a test's main class in a JVM of its own. */
  public static List<String> java(Path libraries, Path testClasses, Class<?> main) {
    return new ArrayList<>(
        List.of(
            System.getProperty("java.home") + "/bin/java",
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow",
            "-cp",
            testClasses + ":" + libraries + "/*",
            main.getName()));
  }

  public static List<String> java(Class<?> main) {
    return java(DISTRIBUTION.resolve("lib"), TEST_CLASSES, main);
  }
}
