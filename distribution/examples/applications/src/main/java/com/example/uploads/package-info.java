/** Takes strangers' files over HTTP. */
@NullMarked
package com.example.uploads;

import org.jspecify.annotations.NullMarked;
