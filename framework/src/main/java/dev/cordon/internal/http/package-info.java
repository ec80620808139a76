/**
 * HTTP: addresses, proxies, and media that is read from a URL. Start at {@link
 * dev.cordon.internal.http.HttpSource}.
 */
@NullMarked
package dev.cordon.internal.http;

import org.jspecify.annotations.NullMarked;
