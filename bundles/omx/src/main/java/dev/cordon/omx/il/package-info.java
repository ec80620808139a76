/**
 * A client of OpenMAX IL 1.1.2, whose sections the comments cite. Start at {@link
 * dev.cordon.omx.il.OmxCodecs}. Uses {@code libav}.
 */
@NullMarked
package dev.cordon.omx.il;

import org.jspecify.annotations.NullMarked;
