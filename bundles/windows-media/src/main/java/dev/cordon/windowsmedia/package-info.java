/** WMA, WMV, VC-1 and Microsoft's MPEG-4s. Uses the {@code libav} bundle. */
@NullMarked
package dev.cordon.windowsmedia;

import org.jspecify.annotations.NullMarked;
