/** Reads a video's frames, and writes them again. */
@NullMarked
package com.example.frames;

import org.jspecify.annotations.NullMarked;
