package dev.cordon.sandbox.linux;

import java.io.Serial;

/** The kernel refused a call. */
public final class SyscallException extends RuntimeException {
  @Serial private static final long serialVersionUID = 1;

  public static final int EPERM = 1;
  public static final int EINTR = 4;
  public static final int ENOSYS = 38;

  public SyscallException(String call, int errno) {
    super(call + ": " + Libc.describeError(errno));
  }
}
