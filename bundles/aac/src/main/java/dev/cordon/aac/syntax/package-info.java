/**
 * Reads as much of AAC's bitstream as tells what a stream uses and where its metadata lies. It
 * decodes no sound. Uses {@code dev.cordon.media}.
 */
@NullMarked
package dev.cordon.aac.syntax;

import org.jspecify.annotations.NullMarked;
