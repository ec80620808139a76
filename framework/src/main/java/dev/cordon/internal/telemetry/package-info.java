/**
 * Counters, reports of jobs, readiness, log lines and Flight Recorder events for operators. It uses
 * only the API's value types.
 */
@NullMarked
package dev.cordon.internal.telemetry;

import org.jspecify.annotations.NullMarked;
