package dev.cordon.sandbox.os.linux;

import java.util.Locale;

/** The system calls that Cordon makes or allows, by their x86-64 numbers. */
enum Syscall {
  READ(0),
  WRITE(1),
  CLOSE(3),
  STAT(4),
  FSTAT(5),
  LSTAT(6),
  POLL(7),
  LSEEK(8),
  MMAP(9),
  MPROTECT(10),
  MUNMAP(11),
  BRK(12),
  RT_SIGACTION(13),
  RT_SIGPROCMASK(14),
  RT_SIGRETURN(15),
  IOCTL(16),
  PREAD64(17),
  READV(19),
  WRITEV(20),
  ACCESS(21),
  SCHED_YIELD(24),
  MREMAP(25),
  MADVISE(28),
  DUP2(33),
  NANOSLEEP(35),
  GETPID(39),
  SOCKET(41),
  SENDTO(44),
  SHUTDOWN(48),
  SOCKETPAIR(53),
  CLONE(56),
  EXECVE(59),
  EXIT(60),
  WAIT4(61),
  KILL(62),
  UNAME(63),
  FCNTL(72),
  FLOCK(73),
  FTRUNCATE(77),
  GETCWD(79),
  CHDIR(80),
  READLINK(89),
  GETTIMEOFDAY(96),
  GETRUSAGE(98),
  SYSINFO(99),
  TIMES(100),
  GETUID(102),
  GETGID(104),
  GETEUID(107),
  GETEGID(108),
  SETSID(112),
  CAPSET(126),
  RT_SIGSUSPEND(130),
  SIGALTSTACK(131),
  PRCTL(157),
  ARCH_PRCTL(158),
  GETTID(186),
  TIME(201),
  FUTEX(202),
  SCHED_GETAFFINITY(204),
  GETDENTS64(217),
  SET_TID_ADDRESS(218),
  RESTART_SYSCALL(219),
  CLOCK_GETTIME(228),
  CLOCK_GETRES(229),
  CLOCK_NANOSLEEP(230),
  EXIT_GROUP(231),
  TGKILL(234),
  WAITID(247),
  OPENAT(257),
  NEWFSTATAT(262),
  LINKAT(265),
  READLINKAT(267),
  FACCESSAT(269),
  SET_ROBUST_LIST(273),
  FALLOCATE(285),
  EVENTFD2(290),
  PIPE2(293),
  PRLIMIT64(302),
  GETCPU(309),
  SECCOMP(317),
  GETRANDOM(318),
  MEMFD_CREATE(319),
  STATX(332),
  RSEQ(334),
  CLOSE_RANGE(436),
  FACCESSAT2(439),
  LANDLOCK_CREATE_RULESET(444),
  LANDLOCK_ADD_RULE(445),
  LANDLOCK_RESTRICT_SELF(446);

  private final int number;

  Syscall(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }

  /**
   * Makes the call, again if a signal interrupts it. Pointers go as addresses.
   *
   * @throws SyscallException if it fails
   */
  long call(long... arguments) {
    long result = attempt(arguments);
    if (result < 0) {
      throw new SyscallException(name().toLowerCase(Locale.ROOT), (int) -result);
    }
    return result;
  }

  /** As {@link #call}, but a failure is returned as its negated error number. */
  long attempt(long... arguments) {
    long result;
    do {
      result = Libc.syscall(number, arguments);
    } while (result == -SyscallException.EINTR);
    return result;
  }
}
