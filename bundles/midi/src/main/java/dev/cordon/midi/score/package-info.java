/**
 * Reads MIDI files and ringtones into one form, the {@link dev.cordon.midi.score.Score}. Uses
 * {@code dev.cordon.media}.
 */
@NullMarked
package dev.cordon.midi.score;

import org.jspecify.annotations.NullMarked;
