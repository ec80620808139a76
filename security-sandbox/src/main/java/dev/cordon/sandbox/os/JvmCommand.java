package dev.cordon.sandbox.os;

import java.nio.file.Path;
import java.util.List;

/**
 * A JVM to start.
 *
 * @param files the files and folders that it reads, besides its JDK and the system's libraries
 * @param libraryPath folders of shared libraries, besides the system's own
 */
public record JvmCommand(
    Path javaHome, List<String> arguments, List<Path> files, List<Path> libraryPath) {}
