package dev.cordon;

import dev.cordon.itests.CycleBelowRoot;

/** With {@link CycleBelowRoot}, a planted cycle that the architecture's rule must find. */
public record CycleInRoot(CycleBelowRoot below) {}
