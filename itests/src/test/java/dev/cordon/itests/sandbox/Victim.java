package dev.cordon.itests.sandbox;

import dev.cordon.itests.rogue.Escapes;
import java.io.IOException;
import java.io.OutputStream;

/** A process for a worker to signal and to trace. It ends when its input does. */
public final class Victim {
  private static final int PR_SET_PTRACER = 0x59616D61;

  private Victim() {}

  public static void main(String[] arguments) throws IOException {
    // Otherwise Yama alone would stop an ordinary user's trace, and the trial would prove nothing.
    Escapes.libc("prctl", PR_SET_PTRACER, -1);
    System.out.println("ready");
    System.in.transferTo(OutputStream.nullOutputStream());
  }
}
