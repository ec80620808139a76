package dev.cordon.cli;

import dev.cordon.Cordon;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.regex.Pattern;

/** Starts the platform, and so a worker, while the command line is still being read. */
final class EarlyStart {
  static final Set<String> MEDIA_COMMANDS =
      Set.of("transcode", "join", "decode", "thumbnail", "probe");

  private static final Set<String> BRIEF_COMMANDS = Set.of("thumbnail", "probe");

  /** These change how the platform starts, or don't need one. */
  private static final Pattern OPTIONS =
      Pattern.compile("--(allow-unsigned|verbose|help|version).*|-[a-z]*[vhV].*");

  private final Optional<CompletableFuture<Cordon>> platform;

  EarlyStart(List<String> arguments) {
    boolean wanted =
        arguments.size() > 1
            && MEDIA_COMMANDS.contains(arguments.getFirst())
            && arguments.stream().noneMatch(OPTIONS.asMatchPredicate());
    if (wanted && BRIEF_COMMANDS.contains(arguments.getFirst())) {
      System.setProperty("dev.cordon.brief-workers", "true");
    }
    platform =
        wanted
            ? Optional.of(
                CompletableFuture.supplyAsync(
                    EarlyStart::start, Thread.ofPlatform().name("cordon-start").daemon()::start))
            : Optional.empty();
  }

  private static Cordon start() {
    Logs.configure(false);
    return Cordon.start();
  }

  /** Returns the platform, if it was started early, or throws what kept it from starting. */
  Optional<Cordon> take() {
    try {
      return platform.map(CompletableFuture::join);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
