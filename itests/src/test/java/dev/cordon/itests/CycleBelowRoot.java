package dev.cordon.itests;

import dev.cordon.CycleInRoot;

/** The other half of {@link CycleInRoot}. */
public record CycleBelowRoot(CycleInRoot root) {}
