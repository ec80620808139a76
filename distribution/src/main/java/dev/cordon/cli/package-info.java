/** The command line: a class for each command, and what they share. Uses only the exported API. */
@NullMarked
package dev.cordon.cli;

import org.jspecify.annotations.NullMarked;
