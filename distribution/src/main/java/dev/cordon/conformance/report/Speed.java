package dev.cordon.conformance.report;

/** The frames a second that a codec reached in one cell of the CDD's tables. */
public record Speed(String codec, String cell, int requiredFps, double reachedFps) {}
