package dev.cordon.sandbox.host;

import java.nio.file.Path;
import java.util.List;

/** The JVM's options for each step in the life of a start cache. */
enum StartCacheFormat {
  /** The ahead-of-time cache of Java 25, which holds classes parsed and linked. */
  AOT,
  /** An archive of class data sharing, which holds them parsed and verified. */
  CDS;

  /** Java 24 has an ahead-of-time cache too, but not the options that it is used with here. */
  static StartCacheFormat ofRelease(int javaRelease) {
    return javaRelease >= 25 ? AOT : CDS;
  }

  /** Returns what every JVM is given, whether or not it has a cache. */
  List<String> commonOptions() {
    return this == CDS
        ? List.of()
        : List.of(
            // With machine code in it, a start cache could not move to another processor.
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-AOTAdapterCaching",
            // It would set the optimizing compiler to work at once.
            "-XX:-AOTReplayTraining");
  }

  List<String> optionsToNote(Path notes) {
    return this == CDS
        ? List.of("-Xshare:off", "-XX:DumpLoadedClassList=" + notes)
        : List.of("-XX:AOTMode=record", "-XX:AOTConfiguration=" + notes);
  }

  List<String> optionsToMake(Path notes, Path cache) {
    return this == CDS
        ? List.of(
            "-Xshare:dump",
            // Only G1 writes the JDK's own objects into an archive. The serial collector reads
            // them.
            "-XX:-UseSerialGC",
            "-XX:+UseG1GC",
            "-XX:SharedClassListFile=" + notes,
            optionToRead(cache))
        : List.of("-XX:AOTMode=create", "-XX:AOTConfiguration=" + notes, optionToRead(cache));
  }

  String optionToRead(Path cache) {
    return (this == CDS ? "-XX:SharedArchiveFile=" : "-XX:AOTCache=") + cache;
  }

  String fileName() {
    return this == CDS ? "worker.jsa" : "worker.aot";
  }
}
