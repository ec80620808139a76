/** Turns MIDI messages into sound, with the JDK's synthesizer. Uses {@code score}. */
@NullMarked
package dev.cordon.midi.synth;

import org.jspecify.annotations.NullMarked;
