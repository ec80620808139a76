package dev.cordon;

/** What a platform counts from its start, for an operator's metrics. */
public enum Counter {
  /** Sandboxes that were opened: one for each transcode, thumbnail, reader and probe. */
  JOBS_STARTED,

  /** Sandboxes that were closed. */
  JOBS_ENDED,

  /** Worker processes that were started for jobs. */
  WORKERS_STARTED,

  /** Workers that died, or were ended for a stall, a limit or a breach of the protocol. */
  WORKERS_FAILED,

  /** Streams that moved to a new decoder at a swap. */
  STREAMS_MOVED,

  /** Streams that carried on with another decoder after theirs failed or was removed. */
  STREAMS_RECOVERED,

  /** Files and jobs that the host refused for being over a {@link Limit}. */
  LIMITS_EXCEEDED,

  /** Bundles that the gate refused. */
  BUNDLES_REFUSED
}
