package dev.cordon;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** What one running platform was doing a moment ago; see {@link Cordon#activity()}. */
@ProviderType
public interface Activity {
  /** One worker process. */
  @ProviderType
  interface Worker {
    /** Returns its process id. */
    long pid();

    /** Returns the vendor bundle that it runs, with its version; nothing for a software worker. */
    Optional<String> bundle();

    /** Returns whether a sandbox has it now. If not, it waits in the pool. */
    boolean isBusy();

    /** Returns the memory that it has resident, shared frames included. */
    long residentBytes();

    /**
     * Returns whether the kernel shows it under Cordon's filters, and unable to gain privileges.
     */
    boolean isConfined();

    /** Returns the device nodes that it may open. */
    List<String> devices();
  }

  /** One open decoder or encoder. */
  @ProviderType
  interface Stream {
    /**
     * Returns what its errors would name: a file, or else a media type. It is a stranger's text.
     */
    String subject();

    /** Returns the name of the codec that does the work now. */
    String codecName();

    /** Returns the version of that codec's bundle. */
    String bundleVersion();

    /** Returns the frames or packets that it has given. */
    long outputCount();

    /**
     * Returns how many it gave each second, of late. It is 0 until the stream has been seen twice.
     */
    double outputRate();
  }

  /** One {@link CodecEvent}, and when it happened. */
  @ProviderType
  interface Event {
    /** Returns when it happened. */
    Instant time();

    /** Returns what happened. */
    CodecEvent.Kind kind();

    /** Returns one line for a person. */
    String message();
  }

  /** Returns the process id of the platform's JVM. */
  long pid();

  /** Returns that JVM's main class or jar. */
  String program();

  /**
   * Returns whether the platform still runs. One that has closed is listed for a few seconds more.
   */
  boolean isRunning();

  /** Returns its workers. */
  List<Worker> workers();

  /** Returns its streams. */
  List<Stream> streams();

  /** Returns its last events, up to 50, the oldest first. */
  List<Event> events();
}
