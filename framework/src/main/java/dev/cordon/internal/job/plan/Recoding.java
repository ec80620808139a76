package dev.cordon.internal.job.plan;

import dev.cordon.media.MediaFormat;

/**
 * The three formats that take one track from its decoder to its encoder.
 *
 * @param decoded what is added to the track's format for the decoder
 * @param converted the converter's target
 * @param encoded the encoder's format
 */
public record Recoding(MediaFormat decoded, MediaFormat converted, MediaFormat encoded) {}
