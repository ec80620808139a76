package dev.cordon.internal.catalog.registry;

/**
 * A speed that was measured on this machine.
 *
 * @param limit the descriptor's name for it, such as {@code measured-frame-rate-1280x720}
 */
public record MeasuredRate(String codec, String type, String limit, int lower, int upper) {}
