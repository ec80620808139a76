/** What belongs to the JVM that the {@code cordon} script starts, and to no command. */
@NullMarked
package dev.cordon.launcher;

import org.jspecify.annotations.NullMarked;
