package dev.cordon.media;

/**
 * One stream of a file.
 *
 * @param index its place among the file's tracks, from 0
 */
public record Track(int index, MediaFormat format) {}
