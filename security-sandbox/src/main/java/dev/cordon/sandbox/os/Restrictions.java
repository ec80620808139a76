package dev.cordon.sandbox.os;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/**
 * What binds a worker.
 *
 * @param confined whether it can reach nothing but its command's files and the devices
 * @param statedIoctls what its bundle says that it sends to devices of no known kind
 * @param memoryBytes nothing for a worker without resource limits
 */
public record Restrictions(
    boolean confined, List<Path> devices, List<String> statedIoctls, OptionalLong memoryBytes) {}
