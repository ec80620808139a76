package dev.cordon.cli;

import dev.cordon.BundleInfo;
import dev.cordon.Cordon;
import dev.cordon.ExtraInfo;
import dev.cordon.ExtraStore;
import dev.cordon.Verdict;
import dev.cordon.media.MediaException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon extras}. */
@Command(
    name = "extras",
    description = "Installs the optional codecs that come with Cordon, such as x264 and x265.",
    subcommands = {
      ExtrasCommand.Install.class,
      ExtrasCommand.Remove.class,
      ExtrasCommand.Listing.class
    },
    footer = {"  cordon extras list", "  cordon extras install x26x"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ExtrasCommand {
  private ExtrasCommand() {}

  @Command(
      name = "install",
      description =
          "Puts extras through the gate, and installs them. A hardware one gets its devices.",
      footer = "  cordon extras install x26x")
  static final class Install extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "EXTRA", description = "As 'extras list' names them.")
    private List<String> names;

    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        ExtraStore extras = cordon.extras();
        // Every notice comes before the first install, and --quiet doesn't hide it.
        extras.list().stream()
            .filter(extra -> names.contains(extra.name()))
            .flatMap(extra -> extra.notice().stream())
            .forEach(notice -> System.err.println("cordon: " + notice));
        return forEach(names, console(), name -> install(extras, name));
      }
    }

    private boolean install(ExtraStore extras, String name) {
      Verdict verdict = extras.install(name);
      ExtraInfo extra = extras.named(name);
      boolean available =
          extra.bundle().filter(bundle -> bundle.state() == BundleInfo.State.ACTIVE).isPresent();
      String outcome = available ? "installed" : "installed, but unavailable";
      new VerdictReport(verdict).print(console(), fields(extra), name, outcome);
      return verdict.isAdmitted();
    }
  }

  @Command(name = "remove", description = "Removes extras.", footer = "  cordon extras remove x26x")
  static final class Remove extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "EXTRA", description = "As 'extras list' names them.")
    private List<String> names;

    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        return forEach(
            names,
            console(),
            name -> {
              cordon.extras().remove(name);
              console()
                  .result(
                      new TreeMap<>(Map.of("extra", name, "removed", true)),
                      () -> List.of(name + ": removed"));
              return true;
            });
      }
    }
  }

  @Command(
      name = "list",
      description = "Lists the extras, with their licences and states.",
      footer = "  cordon extras list --json")
  static final class Listing extends Subcommand {
    @Override
    public Integer call() {
      try (Cordon cordon = startCordon()) {
        console()
            .listing(
                cordon.extras().list(),
                ExtrasCommand::fields,
                List.of("EXTRA", "STATE", "LICENCE", "NOTE"),
                extra ->
                    List.of(
                        extra.name(),
                        state(extra),
                        extra.licence(),
                        extra.bundle().flatMap(BundleInfo::reason).orElse(extra.description())));
      }
      return CommandLine.ExitCode.OK;
    }
  }

  /** One extra that fails doesn't stop the others. */
  private static int forEach(List<String> names, Console console, Predicate<String> succeeds) {
    int status = CommandLine.ExitCode.OK;
    for (String name : names.stream().distinct().toList()) {
      try {
        if (!succeeds.test(name)) {
          status = CommandLine.ExitCode.SOFTWARE;
        }
      } catch (MediaException e) {
        console.failure(Map.of("extra", name), e);
        status = CommandLine.ExitCode.SOFTWARE;
      }
    }
    return status;
  }

  private static String state(ExtraInfo extra) {
    return extra
        .bundle()
        .map(bundle -> bundle.state().name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .orElse("not-installed");
  }

  private static Map<String, Object> fields(ExtraInfo extra) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("extra", extra.name());
    fields.put("state", state(extra));
    fields.put("licence", extra.licence());
    fields.put("description", extra.description());
    extra.notice().ifPresent(notice -> fields.put("notice", notice));
    extra
        .bundle()
        .ifPresent(
            bundle -> {
              fields.put("bundle", bundle.name());
              fields.put("version", bundle.version());
              bundle.reason().ifPresent(reason -> fields.put("reason", reason));
            });
    return fields;
  }
}
