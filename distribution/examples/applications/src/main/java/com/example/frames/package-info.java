/** Reads a video's frames. */
@NullMarked
package com.example.frames;

import org.jspecify.annotations.NullMarked;
