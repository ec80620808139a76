package dev.cordon.sandbox.memory;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicInteger;

/** The part of a mapping that all references to one block share. */
record Region(
    Mapping mapping,
    MemorySegment memory,
    long offsetBytes,
    long handle,
    AtomicInteger references,
    Runnable onFree) {}
