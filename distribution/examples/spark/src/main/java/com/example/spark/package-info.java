/** Cordon in a Spark application. */
@NullMarked
package com.example.spark;

import org.jspecify.annotations.NullMarked;
