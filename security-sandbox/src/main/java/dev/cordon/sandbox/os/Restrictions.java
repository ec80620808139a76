package dev.cordon.sandbox.os;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * What binds a worker.
 *
 * @param confined whether it can reach nothing but its command's files and the devices
 * @param memoryBytes nothing for a worker without resource limits
 */
public record Restrictions(boolean confined, List<Path> devices, OptionalLong memoryBytes) {}
