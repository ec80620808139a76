package dev.cordon.sandbox.os.linux;

import java.util.Locale;

/** The system calls that Cordon makes or allows, by their numbers on x86-64 and on arm64. */
enum Syscall {
  READ(0, 63),
  WRITE(1, 64),
  CLOSE(3, 57),
  STAT(4, -1),
  FSTAT(5, 80),
  LSTAT(6, -1),
  POLL(7, -1),
  LSEEK(8, 62),
  MMAP(9, 222),
  MPROTECT(10, 226),
  MUNMAP(11, 215),
  BRK(12, 214),
  RT_SIGACTION(13, 134),
  RT_SIGPROCMASK(14, 135),
  RT_SIGRETURN(15, 139),
  IOCTL(16, 29),
  PREAD64(17, 67),
  READV(19, 65),
  WRITEV(20, 66),
  ACCESS(21, -1),
  SCHED_YIELD(24, 124),
  MREMAP(25, 216),
  MADVISE(28, 233),
  SHMGET(29, 194),
  SHMAT(30, 196),
  SHMCTL(31, 195),
  DUP2(33, -1),
  NANOSLEEP(35, 101),
  GETPID(39, 172),
  SOCKET(41, 198),
  SENDTO(44, 206),
  SENDMSG(46, 211),
  RECVMSG(47, 212),
  SHUTDOWN(48, 210),
  SOCKETPAIR(53, 199),
  SETSOCKOPT(54, 208),
  CLONE(56, 220),
  EXECVE(59, 221),
  EXIT(60, 93),
  WAIT4(61, 260),
  KILL(62, 129),
  UNAME(63, 160),
  SHMDT(67, 197),
  FCNTL(72, 25),
  FLOCK(73, 32),
  FTRUNCATE(77, 46),
  GETCWD(79, 17),
  CHDIR(80, 49),
  READLINK(89, -1),
  GETTIMEOFDAY(96, 169),
  GETRUSAGE(98, 165),
  SYSINFO(99, 179),
  TIMES(100, 153),
  GETUID(102, 174),
  GETGID(104, 176),
  GETEUID(107, 175),
  GETEGID(108, 177),
  SETSID(112, 157),
  CAPSET(126, 91),
  RT_SIGSUSPEND(130, 133),
  SIGALTSTACK(131, 132),
  PRCTL(157, 167),
  ARCH_PRCTL(158, -1),
  GETTID(186, 178),
  TIME(201, -1),
  FUTEX(202, 98),
  SCHED_GETAFFINITY(204, 123),
  GETDENTS64(217, 61),
  SET_TID_ADDRESS(218, 96),
  RESTART_SYSCALL(219, 128),
  CLOCK_GETTIME(228, 113),
  CLOCK_GETRES(229, 114),
  CLOCK_NANOSLEEP(230, 115),
  EXIT_GROUP(231, 94),
  TGKILL(234, 131),
  WAITID(247, 95),
  OPENAT(257, 56),
  NEWFSTATAT(262, 79),
  LINKAT(265, 37),
  READLINKAT(267, 78),
  FACCESSAT(269, 48),
  PPOLL(271, 73),
  SET_ROBUST_LIST(273, 99),
  FALLOCATE(285, 47),
  EVENTFD2(290, 19),
  DUP3(292, 24),
  PIPE2(293, 59),
  PRLIMIT64(302, 261),
  GETCPU(309, 168),
  SECCOMP(317, 277),
  GETRANDOM(318, 278),
  MEMFD_CREATE(319, 279),
  STATX(332, 291),
  RSEQ(334, 293),
  CLOSE_RANGE(436, 436),
  FACCESSAT2(439, 439),
  LANDLOCK_CREATE_RULESET(444, 444),
  LANDLOCK_ADD_RULE(445, 445),
  LANDLOCK_RESTRICT_SELF(446, 446);

  private final int number;

  /** arm64 lacks the calls that a later one has replaced. They have the number -1. */
  Syscall(int onX86, int onArm64) {
    this.number = Processor.pick(onX86, onArm64);
  }

  boolean exists() {
    return number >= 0;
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
