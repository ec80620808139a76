package dev.cordon.internal.codec;

import dev.cordon.MediaCodecInfo;

/**
 * An open codec at one moment.
 *
 * @param identity the same for as long as it is open
 */
public record StreamState(
    Object identity, String subject, MediaCodecInfo codec, long outputCount) {}
