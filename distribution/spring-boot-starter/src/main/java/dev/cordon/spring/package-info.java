/**
 * The starter for Spring Boot 3.5 and 4. It uses only the exported API. Start at {@link
 * dev.cordon.spring.CordonAutoConfiguration}.
 */
@NullMarked
package dev.cordon.spring;

import org.jspecify.annotations.NullMarked;
