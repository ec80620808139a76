/**
 * The web console: one page, and the routes behind it. It uses the exported API and the JDK's HTTP
 * server.
 */
@NullMarked
package dev.cordon.console;

import org.jspecify.annotations.NullMarked;
