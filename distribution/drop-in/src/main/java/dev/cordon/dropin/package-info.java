/**
 * The providers through which ImageIO and Java Sound use Cordon. The JDK finds them on the class
 * path; they are no API. Uses only the exported API.
 */
@NullMarked
package dev.cordon.dropin;

import org.jspecify.annotations.NullMarked;
