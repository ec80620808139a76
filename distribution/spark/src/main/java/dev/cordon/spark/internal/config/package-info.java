/** What a user sets: a query's options, and the {@code spark.cordon} settings of its executors. */
@NullMarked
package dev.cordon.spark.internal.config;

import org.jspecify.annotations.NullMarked;
