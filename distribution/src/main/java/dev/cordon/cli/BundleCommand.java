package dev.cordon.cli;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.Cordon;
import dev.cordon.Verdict;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon bundle}. */
@Command(
    name = "bundle",
    description =
        "Signs, checks, installs and removes vendors' codec bundles. Running programs follow at"
            + " once.",
    subcommands = {
      SignCommand.class,
      BundleCommand.Verify.class,
      BundleCommand.Install.class,
      BundleCommand.Update.class,
      BundleCommand.Rollback.class,
      BundleCommand.Remove.class,
      BundleCommand.Listing.class
    },
    footer = {"  cordon bundle install acme-1.0.jar", "  cordon bundle rollback com.acme.codecs"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BundleCommand {
  private BundleCommand() {}

  /** A command that does one thing to each of several jars or bundles. */
  abstract static class ForEach extends Subcommand {
    /** Returns whether it was done. */
    abstract boolean run(BundleStore store, String argument);

    final int runAll(List<String> arguments) {
      try (Cordon cordon = startCordon()) {
        Set<String> refused = new HashSet<>();
        int status =
            forEachInput(
                arguments,
                argument -> {
                  if (!run(cordon.bundles(), argument)) {
                    refused.add(argument);
                  }
                });
        return refused.isEmpty() ? status : CommandLine.ExitCode.SOFTWARE;
      }
    }

    final boolean report(String file, Verdict verdict, String done) {
      new VerdictReport(verdict)
          .print(
              console(),
              Map.of("file", file),
              file,
              verdict.bundleName() + " " + verdict.bundleVersion() + " " + done);
      return verdict.isAdmitted();
    }

    static boolean isJar(String argument) {
      return argument.contains("/")
          || argument.endsWith(".jar")
          || Files.isRegularFile(FileArguments.path(argument));
    }
  }

  @Command(
      name = "verify",
      description =
          "Puts a jar, or an active bundle, through the whole gate, and tries every speed that it"
              + " publishes. Installs nothing.",
      footer = {"  cordon bundle verify acme-1.0.jar", "  cordon bundle verify dev.cordon.opus"})
  static final class Verify extends ForEach {
    @Parameters(
        arity = "1..*",
        paramLabel = "JAR|NAME",
        description = "Jars, or bundles' symbolic names.")
    private List<String> subjects;

    @Override
    public Integer call() {
      return runAll(subjects);
    }

    @Override
    boolean run(BundleStore store, String subject) {
      return report(
          subject,
          isJar(subject)
              ? store.verify(FileArguments.path(subject))
              : store.verifyInstalled(subject),
          "passes");
    }
  }

  @Command(
      name = "install",
      description = "Installs a bundle, or a newer version of one, if it passes the gate.",
      footer = {
        "  cordon bundle install acme-1.0.jar",
        "  cordon bundle install --allow-unsigned target/mine.jar"
      })
  static class Install extends ForEach {
    @Parameters(arity = "1..*", paramLabel = "JAR", description = "The bundles.")
    private List<String> jars;

    @Override
    public Integer call() {
      return runAll(jars);
    }

    @Override
    boolean run(BundleStore store, String jar) {
      return report(jar, store.install(FileArguments.path(jar)), "is installed");
    }
  }

  @Command(
      name = "update",
      description = "Installs a newer version, as install does. Running decoders move to it.",
      footer = "  cordon bundle update acme-1.1.jar")
  static final class Update extends Install {}

  @Command(
      name = "rollback",
      description = "Goes back to the stored version before the active one, or to an older jar.",
      footer = {
        "  cordon bundle rollback com.acme.codecs",
        "  cordon bundle rollback acme-0.9.jar"
      })
  static final class Rollback extends ForEach {
    @Parameters(
        arity = "1..*",
        paramLabel = "NAME|JAR",
        description = "Bundles' symbolic names, or jars.")
    private List<String> subjects;

    @Override
    public Integer call() {
      return runAll(subjects);
    }

    @Override
    boolean run(BundleStore store, String subject) {
      if (isJar(subject)) {
        return report(subject, store.rollbackTo(FileArguments.path(subject)), "is installed");
      }
      BundleInfo restored = store.rollback(subject);
      console()
          .result(
              Listing.fields(restored),
              () -> List.of(subject + " is back at " + restored.version()));
      return true;
    }
  }

  @Command(
      name = "remove",
      description =
          "Removes every version of a bundle. Its running decoders carry on with the next codec.",
      footer = "  cordon bundle remove com.acme.codecs")
  static final class Remove extends ForEach {
    @Parameters(arity = "1..*", paramLabel = "NAME", description = "Bundles' symbolic names.")
    private List<String> names;

    @Override
    public Integer call() {
      return runAll(names);
    }

    @Override
    boolean run(BundleStore store, String name) {
      store.remove(name);
      console()
          .result(
              new TreeMap<>(Map.of("bundle", name, "removed", true)),
              () -> List.of(name + " is removed"));
      return true;
    }
  }

  @Command(
      name = "list",
      description = "Lists every version of every bundle, and says why any can't be used.",
      footer = "  cordon bundle list")
  static final class Listing extends Subcommand {
    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        console()
            .listing(
                cordon.bundles().list(),
                Listing::fields,
                List.of("BUNDLE", "VERSION", "PUBLISHER", "STATE"),
                bundle ->
                    List.of(
                        bundle.name(),
                        bundle.version(),
                        bundle.publisher().orElse(bundle.isBuiltIn() ? "(built in)" : "(unsigned)"),
                        state(bundle) + bundle.reason().map(why -> ": " + why).orElse("")));
      }
      return CommandLine.ExitCode.OK;
    }

    static Map<String, Object> fields(BundleInfo bundle) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("bundle", bundle.name());
      fields.put("version", bundle.version());
      fields.put("state", state(bundle));
      fields.put("builtIn", bundle.isBuiltIn());
      fields.put("digest", bundle.digest());
      bundle.publisher().ifPresent(name -> fields.put("publisher", name));
      bundle.reason().ifPresent(why -> fields.put("reason", why));
      return fields;
    }

    private static String state(BundleInfo bundle) {
      return bundle.state().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
