/**
 * Runs the JDK's own image and audio readers in a worker, for the drop-in. It declares no codec,
 * and takes no part in any other job. Start at {@link dev.cordon.jdk.JdkReaders}.
 */
@NullMarked
package dev.cordon.jdk;

import org.jspecify.annotations.NullMarked;
