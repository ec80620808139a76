package dev.cordon.internal.catalog.store;

import java.time.Instant;

/** The newest signed index that a site has shown: who signed it, and when. */
public record SeenIndex(String publisher, Instant issued) {}
