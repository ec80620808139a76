/**
 * MIDI and ringtones. An extractor turns each kind of file into packets of MIDI messages, and the
 * decoder plays those. Uses {@code score}, {@code synth} and the {@code libav} bundle.
 */
@NullMarked
package dev.cordon.midi;

import org.jspecify.annotations.NullMarked;
