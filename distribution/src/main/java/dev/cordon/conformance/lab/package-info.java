/**
 * The conformance suite's signals, and the means to put them through a codec and judge what comes
 * out. It sees Cordon as an application does, through the exported API.
 */
@NullMarked
package dev.cordon.conformance.lab;

import org.jspecify.annotations.NullMarked;
