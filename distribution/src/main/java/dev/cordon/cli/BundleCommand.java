package dev.cordon.cli;

import dev.cordon.BundleInfo;
import dev.cordon.BundleStore;
import dev.cordon.Cordon;
import dev.cordon.UpdateSites;
import dev.cordon.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon bundle}. */
@Command(
    name = "bundle",
    description =
        "Starts, signs, checks, installs and removes vendors' codec bundles. Running programs"
            + " follow at once.",
    subcommands = {
      NewCommand.class,
      SignCommand.class,
      BundleCommand.Verify.class,
      BundleCommand.Install.class,
      BundleCommand.Update.class,
      BundleCommand.Rollback.class,
      BundleCommand.Remove.class,
      BundleCommand.Listing.class,
      TraceCommand.class
    },
    footer = {
      "  cordon bundle new acme",
      "  cordon bundle install acme-1.0.jar",
      "  cordon bundle rollback com.acme.codecs"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BundleCommand {
  private BundleCommand() {}

  /** A command that does one thing to each of several jars or bundles. */
  abstract static class ForEach extends Subcommand {
    /** Returns whether it was done. */
    abstract boolean run(BundleStore store, String argument);

    final int runAll(List<String> arguments) {
      return runAll(unused -> arguments);
    }

    final int runAll(Function<BundleStore, List<String>> arguments) {
      try (Cordon cordon = startCordon()) {
        Set<String> refused = new HashSet<>();
        int status =
            forEachInput(
                arguments.apply(cordon.bundles()),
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

    final boolean install(BundleStore store, String subject) {
      if (isJar(subject)) {
        return report(subject, store.install(FileArguments.path(subject)), "is installed");
      }
      List<Verdict> verdicts = store.sites().install(subject);
      if (verdicts.isEmpty()) {
        console()
            .result(
                new TreeMap<>(
                    Map.of(
                        "file",
                        subject,
                        "admitted",
                        true,
                        "findings",
                        List.of(),
                        "upToDate",
                        true)),
                () -> List.of(subject + " is up to date"));
      }
      verdicts.forEach(verdict -> report(subject, verdict, "is installed"));
      return verdicts.stream().allMatch(Verdict::isAdmitted);
    }

    static boolean isJar(String argument) {
      return argument.contains("/")
          || argument.endsWith(".jar")
          || Files.isRegularFile(FileArguments.path(argument));
    }
  }

  /** A command whose bundles can also change in one step. */
  abstract static class Together extends ForEach {
    @Option(
        names = "--together",
        description =
            "Changes all of them or none, in one step: for a codec and a library that need each"
                + " other's versions.")
    boolean together;

    /** Runs a change of several jars, and reports on each. */
    final int changeJars(
        List<String> jars, BiFunction<BundleStore, List<Path>, List<Verdict>> change) {
      if (jars.isEmpty() || !jars.stream().allMatch(ForEach::isJar)) {
        throw wrongUsage(
            "--together takes jars; a bundle from an update site brings its libraries by itself");
      }
      try (Cordon cordon = startCordon()) {
        List<Verdict> verdicts =
            change.apply(cordon.bundles(), jars.stream().map(FileArguments::path).toList());
        for (int index = 0; index < jars.size(); index++) {
          report(jars.get(index), verdicts.get(index), "is installed");
        }
        return verdicts.stream().allMatch(Verdict::isAdmitted)
            ? CommandLine.ExitCode.OK
            : CommandLine.ExitCode.SOFTWARE;
      }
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
        "  cordon bundle install com.acme.codecs",
        "  cordon bundle install com.acme.codecs@1.2",
        "  cordon bundle install --allow-unsigned target/mine.jar"
      })
  static final class Install extends Together {
    @Parameters(
        arity = "1..*",
        paramLabel = "JAR|NAME",
        description =
            "Jars, or bundles of the update sites: a symbolic name or its last part, and perhaps"
                + " @VERSION.")
    private List<String> subjects;

    @Override
    public Integer call() {
      return together ? changeJars(subjects, BundleStore::installTogether) : runAll(subjects);
    }

    @Override
    boolean run(BundleStore store, String subject) {
      return install(store, subject);
    }
  }

  @Command(
      name = "update",
      description = "Installs a newer version, as install does. Running decoders move to it.",
      footer = {
        "  cordon bundle update",
        "  cordon bundle update acme-1.1.jar",
        "  cordon bundle update --together acme-2.0.jar acme-maths-2.0.jar"
      })
  static final class Update extends Together {
    @Parameters(
        arity = "0..*",
        paramLabel = "JAR|NAME",
        description =
            "As for install. Without any: each installed bundle that an update site offers.")
    private List<String> subjects = new ArrayList<>();

    @Override
    public Integer call() {
      return together
          ? changeJars(subjects, BundleStore::installTogether)
          : runAll(store -> subjects.isEmpty() ? onOffer(store) : subjects);
    }

    private List<String> onOffer(BundleStore store) {
      Set<String> offered =
          store.sites().search("").stream()
              .map(UpdateSites.Offer::name)
              .collect(Collectors.toSet());
      List<String> names =
          store.list().stream()
              .filter(bundle -> !bundle.isBuiltIn())
              .map(BundleInfo::name)
              .filter(offered::contains)
              .distinct()
              .toList();
      if (names.isEmpty()) {
        console().warnings("update", List.of("no site offers any installed bundle"));
      }
      return names;
    }

    @Override
    boolean run(BundleStore store, String subject) {
      return install(store, subject);
    }
  }

  @Command(
      name = "rollback",
      description = "Goes back to the stored version before the active one, or to an older jar.",
      footer = {
        "  cordon bundle rollback com.acme.codecs",
        "  cordon bundle rollback acme-0.9.jar"
      })
  static final class Rollback extends Together {
    @Parameters(
        arity = "1..*",
        paramLabel = "NAME|JAR",
        description = "Bundles' symbolic names, or jars.")
    private List<String> subjects;

    @Override
    public Integer call() {
      if (!together) {
        return runAll(subjects);
      }
      if (subjects.stream().allMatch(ForEach::isJar)) {
        return changeJars(subjects, BundleStore::rollbackTogetherTo);
      }
      try (Cordon cordon = startCordon()) {
        cordon.bundles().rollbackTogether(subjects).forEach(this::reportRestored);
      }
      return CommandLine.ExitCode.OK;
    }

    @Override
    boolean run(BundleStore store, String subject) {
      if (isJar(subject)) {
        return report(subject, store.rollbackTo(FileArguments.path(subject)), "is installed");
      }
      reportRestored(store.rollback(subject));
      return true;
    }

    private void reportRestored(BundleInfo restored) {
      console()
          .result(
              Listing.fields(restored),
              () -> List.of(restored.name() + " is back at " + restored.version()));
      console().warnings(restored.name(), restored.warnings());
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
        List<BundleInfo> bundles = cordon.bundles().list();
        console()
            .listing(
                bundles,
                Listing::fields,
                List.of("BUNDLE", "VERSION", "PUBLISHER", "STATE"),
                bundle ->
                    List.of(
                        bundle.name(),
                        bundle.version(),
                        bundle.publisher().orElse(bundle.isBuiltIn() ? "(built in)" : "(unsigned)"),
                        state(bundle) + bundle.reason().map(why -> ": " + why).orElse("")));
        bundles.forEach(bundle -> console().warnings(bundle.name(), bundle.warnings()));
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
      if (!bundle.warnings().isEmpty()) {
        fields.put("warnings", bundle.warnings());
      }
      return fields;
    }

    private static String state(BundleInfo bundle) {
      return bundle.state().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }
}
