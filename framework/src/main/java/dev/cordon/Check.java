package dev.cordon;

/**
 * One finding of {@link Cordon#diagnose()}, or the result of {@link Cordon#readiness()}.
 *
 * @param name a fixed identifier, such as {@code seccomp}
 * @param detail what was found and, if the check failed, how to mend it
 */
public record Check(String name, boolean passed, String detail) {}
