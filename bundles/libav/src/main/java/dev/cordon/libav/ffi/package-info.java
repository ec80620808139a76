/**
 * FFmpeg's functions and structs, reached through {@code java.lang.foreign}. Pointers are {@code
 * long}s. The constants and offsets here are FFmpeg 8.1's, and a test holds each against JavaCPP's.
 */
@NullMarked
package dev.cordon.libav.ffi;

import org.jspecify.annotations.NullMarked;
