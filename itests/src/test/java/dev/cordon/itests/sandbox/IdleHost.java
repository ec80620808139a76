package dev.cordon.itests.sandbox;

import dev.cordon.Cordon;
import dev.cordon.Sandbox;
import dev.cordon.itests.support.Product;
import java.io.IOException;
import java.io.OutputStream;

/** Starts a job, prints its worker's id, and waits to be killed. */
public final class IdleHost {
  private IdleHost() {}

  public static void main(String[] arguments) throws IOException {
    try (Cordon cordon = Cordon.start();
        Sandbox sandbox = cordon.openSandbox()) {
      sandbox.openExtractor(Product.SAMPLE);
      System.out.println(sandbox.workerPids().getFirst());
      System.in.transferTo(OutputStream.nullOutputStream());
    }
  }
}
