/**
 * All that Cordon needs of an operating system, behind {@link
 * dev.cordon.sandbox.os.OperatingSystem}. Uses only the JDK.
 */
@NullMarked
package dev.cordon.sandbox.os;

import org.jspecify.annotations.NullMarked;
