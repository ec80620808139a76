/**
 * Readers, writers and sandboxes as the application gets them: each notes its calls' failures, for
 * the report of its job. A failure that Cordon handles by itself never passes here. Start at {@code
 * ReportedJobs}.
 */
@NullMarked
package dev.cordon.internal.job.report;

import org.jspecify.annotations.NullMarked;
