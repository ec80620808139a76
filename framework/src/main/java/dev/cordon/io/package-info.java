/** The host's files and streams: sources, destinations, and clean-up after them. Uses the API. */
@NullMarked
package dev.cordon.io;

import org.jspecify.annotations.NullMarked;
