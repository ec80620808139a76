package dev.cordon.sandbox.os.linux;

import static dev.cordon.sandbox.os.linux.ArgumentTest.anyOf;
import static dev.cordon.sandbox.os.linux.ArgumentTest.isNull;
import static dev.cordon.sandbox.os.linux.ArgumentTest.masked;
import static dev.cordon.sandbox.os.linux.ArgumentTest.noneOf;
import static dev.cordon.sandbox.os.linux.ArgumentTest.notAllOf;

import java.lang.foreign.Arena;
import java.util.List;
import java.util.stream.Stream;

/**
 * Every system call that a worker may make. One that is not listed fails with {@code ENOSYS}, which
 * also sends glibc from {@code clone3}, whose flags a filter can't see, back to {@code clone}. One
 * whose arguments fail their tests gets {@code EPERM}.
 */
final class SyscallPolicy {
  private static final int OPEN_TO_CHANGE =
      Descriptor.O_WRONLY
          | Descriptor.O_RDWR
          | Descriptor.O_CREAT
          | Descriptor.O_TRUNC
          | Descriptor.O_TMPFILE_BIT;

  /**
   * What pthread_create passes: VM, FS, FILES, SIGHAND, THREAD, SYSVSEM, SETTLS, PARENT_SETTID and
   * CHILD_CLEARTID.
   */
  private static final int CLONE_THREAD_FLAGS = 0x3D0F00;

  private static final int MSG_NOSIGNAL = 0x4000;
  private static final int CLONE_NAMESPACES = 0x7E020000;
  private static final int MAP_SHARED_ANONYMOUS = 0x1 | 0x20;
  private static final int MAP_GROWSDOWN_HUGETLB = 0x100 | 0x40000;
  private static final int FUTEX_OPERATION = 0x7F;

  /** One line of the table. All of its tests must hold. */
  record Rule(Syscall call, String reason, List<ArgumentTest> tests, Outcome outcome) {}

  /** What becomes of a call that passes its tests. */
  enum Outcome {
    ALLOWED,
    /** The kernel does nothing, and {@link BrokeredOpens} answers. */
    BROKERED,
    /** It fails with {@code EINVAL}. */
    INVALID
  }

  private SyscallPolicy() {}

  /** What is left once the JVM has started, before any bundle loads. */
  static List<Rule> running(int ownPid) {
    return List.of(
        allow(Syscall.READ, "the control socket, classes and libraries"),
        allow(Syscall.READV, "scattering reads of the same"),
        allow(Syscall.PREAD64, "jars and ELF headers"),
        allow(Syscall.LSEEK, "jars"),
        allow(Syscall.WRITE, "the log pipe; nothing else is open for writing"),
        allow(Syscall.WRITEV, "glibc's last words"),
        allow(
            Syscall.SENDTO,
            "the control socket, with no address and no out-of-band data",
            isNull(4),
            noneOf(3, ~MSG_NOSIGNAL)),
        allow(Syscall.POLL, "waiting for what is open"),
        allow(Syscall.PPOLL, "the same, on arm64"),
        allow(Syscall.CLOSE, "giving up a descriptor"),
        allow(
            Syscall.OPENAT,
            "reading what Landlock allows; its older versions don't stop O_TRUNC",
            noneOf(2, OPEN_TO_CHANGE | Descriptor.O_PATH)),
        allow(
            Syscall.FCNTL,
            "F_GETFD, F_SETFD and F_GETFL; F_SETOWN would signal others",
            anyOf(1, 1, 2, 3)),
        allow(Syscall.IOCTL, "FIONREAD, for InputStream.available", anyOf(1, 0x541B)),
        allow(Syscall.GETDENTS64, "listing a bundle's folder"),
        allow(Syscall.FSTAT, "a file's size"),
        allow(Syscall.STAT, "whether a class or library exists"),
        allow(Syscall.LSTAT, "the same, for a link"),
        allow(Syscall.NEWFSTATAT, "the same, in newer glibc"),
        allow(Syscall.STATX, "the same, for java.nio"),
        allow(Syscall.ACCESS, "the same, for the loader"),
        allow(Syscall.FACCESSAT, "the same, in newer glibc"),
        allow(Syscall.FACCESSAT2, "the same, in newer glibc"),
        allow(Syscall.READLINK, "canonical paths of bundles"),
        allow(Syscall.READLINKAT, "the same, in newer glibc"),
        allow(Syscall.GETCWD, "java.nio's start"),
        allow(
            Syscall.MMAP,
            "memory, of the kinds that RLIMIT_DATA counts, and libraries",
            notAllOf(3, MAP_SHARED_ANONYMOUS),
            noneOf(3, MAP_GROWSDOWN_HUGETLB)),
        allow(Syscall.MPROTECT, "the compiler, and stack guards"),
        allow(Syscall.MREMAP, "realloc"),
        allow(Syscall.MUNMAP, "free"),
        allow(Syscall.BRK, "malloc"),
        allow(
            Syscall.MADVISE,
            "access hints, giving pages back, and huge pages",
            anyOf(2, 0, 1, 2, 3, 4, 8, 14, 15)),
        allow(
            Syscall.CLONE,
            "threads, and never a process or a namespace",
            anyOf(0, CLONE_THREAD_FLAGS)),
        allow(Syscall.SET_ROBUST_LIST, "a thread's start"),
        allow(Syscall.RSEQ, "a thread's start"),
        allow(Syscall.PRCTL, "PR_SET_NAME, PR_GET_NAME and PR_SVE_GET_VL", anyOf(0, 15, 16, 51)),
        allow(
            Syscall.FUTEX,
            "locks, without the priority-inheriting operations",
            masked(1, FUTEX_OPERATION, 0, 1, 3, 4, 5, 9, 10)),
        allow(Syscall.SCHED_YIELD, "spin locks"),
        allow(Syscall.SCHED_GETAFFINITY, "codecs count the processors"),
        allow(Syscall.GETCPU, "the allocator's caches"),
        allow(Syscall.EXIT, "a thread's end"),
        allow(Syscall.EXIT_GROUP, "the worker's end"),
        allow(Syscall.RT_SIGACTION, "the JVM handles its own faults"),
        allow(Syscall.RT_SIGPROCMASK, "a thread's start"),
        allow(Syscall.RT_SIGRETURN, "the end of a handler"),
        allow(Syscall.RT_SIGSUSPEND, "the JVM pauses a thread"),
        allow(Syscall.SIGALTSTACK, "native runtimes' handlers"),
        allow(Syscall.RESTART_SYSCALL, "the kernel resumes a wait"),
        allow(
            Syscall.TGKILL, "signals among the worker's own threads, and abort", anyOf(0, ownPid)),
        allow(Syscall.CLOCK_GETTIME, "clocks, where the vDSO has none"),
        allow(Syscall.CLOCK_GETRES, "the same"),
        allow(Syscall.GETTIMEOFDAY, "the same"),
        allow(Syscall.TIME, "the same"),
        allow(Syscall.CLOCK_NANOSLEEP, "sleeping"),
        allow(Syscall.NANOSLEEP, "sleeping"),
        allow(Syscall.GETRUSAGE, "the collector times itself"),
        allow(Syscall.TIMES, "the same"),
        allow(Syscall.PRLIMIT64, "reading the worker's own limits", anyOf(0, 0), isNull(2)),
        allow(Syscall.SYSINFO, "the compiler asks for free memory"),
        allow(Syscall.UNAME, "the kernel's version"),
        allow(Syscall.GETRANDOM, "malloc's and hash tables' seeds"),
        allow(Syscall.GETPID, "the worker's own identity"),
        allow(Syscall.GETTID, "the same"),
        allow(Syscall.GETUID, "the same"),
        allow(Syscall.GETEUID, "the same"),
        allow(Syscall.GETGID, "the same"),
        allow(Syscall.GETEGID, "the same"));
  }

  /** What a vendor's worker gets in place of the stricter lines, if it was granted a device. */
  private static List<Rule> forDevices(List<ValueRange> ioctls) {
    if (ioctls.isEmpty()) {
      return List.of();
    }
    return List.of(
        allow(
            Syscall.OPENAT,
            "writing too, which Landlock allows for the granted nodes alone",
            noneOf(
                2,
                Descriptor.O_CREAT
                    | Descriptor.O_TRUNC
                    | Descriptor.O_TMPFILE_BIT
                    | Descriptor.O_PATH)),
        allow(
            Syscall.IOCTL,
            "the commands of its kinds of device",
            ArgumentTest.outside(1, Ioctls.NEVER),
            ArgumentTest.within(1, ioctls)),
        allow(
            Syscall.FCNTL,
            "F_DUPFD, F_SETFL and F_DUPFD_CLOEXEC too: Mesa copies its node's descriptor",
            anyOf(1, 0, 1, 2, 3, 4, 1030)),
        allow(Syscall.EVENTFD2, "a driver wakes its own threads"),
        allow(Syscall.PIPE2, "the same"));
  }

  /** What a worker gets in place of the lines that lean on Landlock. */
  private static List<Rule> withoutLandlock() {
    return List.of(
        new Rule(
            Syscall.OPENAT,
            "the host opens for it what Landlock would allow",
            List.of(noneOf(2, OPEN_TO_CHANGE | Descriptor.O_PATH)),
            Outcome.BROKERED),
        allow(Syscall.RECVMSG, "the descriptors that come back", anyOf(0, JvmSpawn.BROKER)),
        new Rule(
            Syscall.READLINK,
            "nothing is a link, since those in /proc would name the host's open files",
            List.of(),
            Outcome.INVALID),
        new Rule(Syscall.READLINKAT, "the same", List.of(), Outcome.INVALID));
  }

  /** The first rule for a call decides. */
  private static List<Rule> running(int ownPid, List<Rule> exceptions) {
    return Stream.concat(exceptions.stream(), running(ownPid).stream()).toList();
  }

  /**
   * What is inherited from the spawning thread. Only the JDK and Cordon's own code run under it.
   *
   * @param deviceIoctls empty for a worker without devices
   */
  static List<Rule> starting(List<ValueRange> deviceIoctls) {
    List<Rule> additions =
        List.of(
            allow(Syscall.CLONE, "posix_spawn, and threads", noneOf(0, CLONE_NAMESPACES)),
            allow(Syscall.SETSID, "leaving the host's terminal"),
            allow(Syscall.CHDIR, "leaving the host's folder"),
            allow(Syscall.DUP2, "placing the worker's descriptors"),
            allow(Syscall.DUP3, "the same, on arm64"),
            allow(Syscall.PRCTL, "as below, and PR_SVE_SET_VL", anyOf(0, 15, 16, 50, 51)),
            allow(Syscall.SHMAT, "the shared memory, where it can't be a file"),
            allow(Syscall.RECVMSG, "the broker's answers, later on"),
            allow(Syscall.CLOSE_RANGE, "closing all others"),
            allow(Syscall.EXECVE, "becoming the JVM"),
            allow(Syscall.WAIT4, "posix_spawn reaps a child that could not start"),
            allow(Syscall.WAITID, "the same, in newer glibc"),
            allow(Syscall.ARCH_PRCTL, "thread-local storage"),
            allow(Syscall.SET_TID_ADDRESS, "glibc's start"),
            allow(Syscall.TGKILL, "as below; the worker's id is not known yet"),
            allow(Syscall.SECCOMP, "adding the tighter filter"));
    return Stream.concat(additions.stream(), running(0, forDevices(deviceIoctls)).stream())
        .toList();
  }

  /**
   * Puts every thread of this process under {@link #running}, for good. An unconfined one only
   * compiles the filter, so that a start cache that is made of it has these classes too.
   */
  static void tightenThisProcess(boolean hasDevices, boolean confined, boolean brokered) {
    // The starting filter stays in force, and has the host's list.
    List<ValueRange> deviceIoctls = hasDevices ? List.of(Ioctls.ALL) : List.of();
    List<Rule> exceptions = brokered ? withoutLandlock() : forDevices(deviceIoctls);
    try (Arena arena = Arena.ofConfined()) {
      SeccompFilter filter =
          SeccompFilter.compile(running((int) Syscall.GETPID.call(), exceptions), arena);
      if (confined) {
        filter.applyToAllThreads();
      }
    }
  }

  private static Rule allow(Syscall call, String reason, ArgumentTest... tests) {
    return new Rule(call, reason, List.of(tests), Outcome.ALLOWED);
  }
}
