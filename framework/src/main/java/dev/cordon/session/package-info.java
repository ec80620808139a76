/**
 * The API's sandbox, codec, extractor and muxer, as the host's ends of sessions in workers. A
 * frame's way leads from {@link dev.cordon.session.RemoteCodec} through {@code WorkerChannel} to
 * the wire. Uses {@code registry}, {@code bundle}, {@code io} and the sandbox.
 */
@NullMarked
package dev.cordon.session;

import org.jspecify.annotations.NullMarked;
