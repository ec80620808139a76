/** What the conformance suite found, and its forms as HTML and JUnit XML. It uses only the JDK. */
@NullMarked
package dev.cordon.conformance.report;

import org.jspecify.annotations.NullMarked;
