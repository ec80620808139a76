/**
 * The form in which calls to the JDK's readers, and their results, cross between the drop-in and a
 * worker. {@link dev.cordon.jdk.wire.Addresses} says how a call travels. The drop-in compiles this
 * package too, so that the host loads nothing from the bundle. Whatever reads here believes nothing
 * of what it reads.
 */
@NullMarked
package dev.cordon.jdk.wire;

import org.jspecify.annotations.NullMarked;
