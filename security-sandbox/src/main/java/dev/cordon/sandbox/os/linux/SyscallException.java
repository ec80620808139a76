package dev.cordon.sandbox.os.linux;

import dev.cordon.sandbox.os.OsException;
import java.io.Serial;

/** The kernel refused a call. */
final class SyscallException extends OsException {
  @Serial private static final long serialVersionUID = 1;

  static final int EPERM = 1;
  static final int EINTR = 4;
  static final int EAGAIN = 11;
  static final int EINVAL = 22;
  static final int ENOSYS = 38;

  private final int errno;

  SyscallException(String call, int errno) {
    super(call + ": " + Libc.describeError(errno));
    this.errno = errno;
  }

  int errno() {
    return errno;
  }
}
