/**
 * One codec, extractor or muxer in a worker, as the host sees it. A frame's way leads from {@link
 * dev.cordon.internal.codec.RemoteCodec} through {@link dev.cordon.internal.codec.WorkerChannel} to
 * the wire. Uses {@code catalog} and the sandbox.
 */
@NullMarked
package dev.cordon.internal.codec;

import org.jspecify.annotations.NullMarked;
