package dev.cordon;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** Something that happened to a bundle, or to a stream that used one. */
@ProviderType
public interface CodecEvent {
  /** What happened. Later releases may add kinds. */
  enum Kind {
    /** A bundle's codecs have appeared. */
    INSTALLED,
    /** A newer version has taken a bundle's place. */
    UPDATED,
    /** An older version has taken a bundle's place. */
    ROLLED_BACK,
    /** A bundle's codecs have gone. */
    REMOVED,
    /** A bundle has lost or gained a device, a library or its publisher's trust. */
    AVAILABILITY_CHANGED,
    /** A jar from the deploy folder or from the container did not pass the gate. */
    REFUSED,
    /** A vendor's codec crashed or hung. */
    CRASHED,
    /** A version kept crashing, and is no longer used. */
    SET_ASIDE,
    /** A running decoder has moved to this bundle, since it is newer or better. */
    STREAM_MOVED,
    /** A running decoder failed or was removed, and its stream carries on with this bundle. */
    STREAM_RECOVERED
  }

  /** Ends a subscription. */
  @ProviderType
  interface Subscription extends AutoCloseable {
    @Override
    void close();
  }

  /** Returns what happened. */
  Kind kind();

  /** Returns the bundle's symbolic name. */
  String bundleName();

  /** Returns the bundle's version. */
  String bundleVersion();

  /** Returns one line for a person. */
  String message();

  /** Returns why a bundle was {@link Kind#REFUSED}. */
  List<Finding> findings();
}
