package dev.cordon;

import java.util.Locale;

/**
 * A bound that keeps a file, a codec or a bundle from exhausting the application. Each is a
 * setting, and what is over it is refused in words that name it.
 */
public enum Limit {
  /** The largest image, as its width times its height. */
  MAX_IMAGE_PIXELS(250_000_000, 1, Integer.MAX_VALUE),

  /** The largest picture of a video, as its width times its height. */
  MAX_VIDEO_PIXELS(8192 * 8192, 1, Integer.MAX_VALUE),

  /** The channels of one track. */
  MAX_CHANNELS(64, 1, 512),

  /** The tracks of one file, or its images. */
  MAX_TRACKS(256, 1, 1000),

  /** One compressed access unit. */
  MAX_PACKET_MIB(64, 1, 1024),

  /**
   * A file's tags, covers and track headers together, and what travels with one packet or frame.
   */
  MAX_METADATA_MIB(32, 1, 1024),

  /** A file that a job writes, be it the output or the copy of a stream that must be searched. */
  MAX_OUTPUT_MIB(1 << 20, 1, Integer.MAX_VALUE),

  /** The sandboxes that are open at once. */
  MAX_JOBS(256, 1, 1 << 16),

  /** A worker's own memory, and its frames besides. */
  WORKER_MEMORY_MIB(4096, 256, 1 << 20),

  /** A worker's threads, its JVM's among them. */
  WORKER_THREADS(1024, 32, 1 << 16),

  /**
   * How long a worker may work without a result. Waiting for the application or its source doesn't
   * count.
   */
  STALL_SECONDS(60, 1, Integer.MAX_VALUE),

  /** How long a source may give no byte. */
  SOURCE_STALL_SECONDS(600, 1, Integer.MAX_VALUE),

  /** The processor time of one job in one worker. The default is a year. */
  JOB_CPU_SECONDS(365 * 24 * 3600, 1, Integer.MAX_VALUE),

  /** How much of a vendor decoder's input is kept, so that another can take over. */
  REPLAY_MIB(64, 1, 1 << 16),

  /** A vendor bundle, unpacked. */
  MAX_BUNDLE_MIB(2048, 1, 1 << 20),

  /** One descriptor file. */
  MAX_DESCRIPTOR_KIB(4096, 64, 1 << 20),

  /** How deeply a descriptor's elements nest. */
  MAX_DESCRIPTOR_DEPTH(32, 8, 256),

  /** How long an input or an output plays. The default is no limit. */
  MAX_DURATION_SECONDS(Integer.MAX_VALUE, 1, Integer.MAX_VALUE),
  /**
   * The memory of all workers together, their frames included. Whatever this is, they get no more
   * than a container with a memory limit has left. The default adds no limit to that.
   */
  TOTAL_MEMORY_MIB(Integer.MAX_VALUE, 128, Integer.MAX_VALUE),
  /** The jobs that wait for memory at once. With 0, a job that can't start now is refused. */
  MAX_WAITING_JOBS(256, 0, 1 << 16),
  /** How long a job waits for memory, each time that it must. */
  MAX_WAIT_SECONDS(600, 1, Integer.MAX_VALUE);

  final int fallback;
  final int lowest;
  final int highest;

  Limit(int fallback, int lowest, int highest) {
    this.fallback = fallback;
    this.lowest = lowest;
    this.highest = highest;
  }

  /** Returns the name of its setting, such as {@code max-tracks}. */
  public String settingName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
