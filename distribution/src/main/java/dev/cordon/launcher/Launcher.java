package dev.cordon.launcher;

import dev.cordon.cli.CordonCommand;
import dev.cordon.sandbox.memory.HeapGrowth;

/** Runs the command line in a JVM with the serial collector, which the script picks. */
final class Launcher {
  private Launcher() {}

  public static void main(String[] arguments) {
    HeapGrowth.watch();
    CordonCommand.main(arguments);
  }
}
