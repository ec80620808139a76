package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.Settings;
import dev.cordon.media.MediaException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The {@code cordon} command. */
@Command(
    name = "cordon",
    description = "Converts, decodes and examines media, with every parser and codec in a sandbox.",
    mixinStandardHelpOptions = true,
    versionProvider = CordonCommand.ProductVersion.class,
    scope = CommandLine.ScopeType.INHERIT,
    footerHeading = "%nExamples:%n",
    footer = {
      "  cordon transcode holiday.mp4 holiday.webm",
      "  cordon probe upload.bin",
      "  cordon transcode --help"
    })
public final class CordonCommand {
  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          TranscodeCommand.class,
          JoinCommand.class,
          DecodeCommand.class,
          ThumbnailCommand.class,
          ProbeCommand.class,
          CodecsCommand.class,
          ExtrasCommand.class,
          BundleCommand.class,
          TrustCommand.class,
          RepoCommand.class,
          LintCommand.class,
          MeasureCommand.class,
          PrepareCommand.class,
          ConformanceCommand.class,
          DoctorCommand.class,
          ConsoleCommand.class,
          CompletionCommand.class);

  /** Before or after the command's name. */
  @Option(
      names = "--json",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Print one JSON object a line on standard output.")
  private boolean json;

  @Option(
      names = {"-q", "--quiet"},
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show no progress, warnings or summary.")
  private boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show what the workers log.")
  private boolean verbose;

  @Option(
      names = "--allow-unsigned",
      scope = CommandLine.ScopeType.INHERIT,
      description = "For development: load bundles that no trusted publisher signed.")
  private boolean allowUnsigned;

  private final EarlyStart early;
  private final UrlArguments urls = new UrlArguments();

  private CordonCommand(String[] arguments) {
    early = new EarlyStart(List.of(arguments));
  }

  /** Runs a command, and exits with 0 if it was done, 1 if it failed, and 2 for wrong usage. */
  public static void main(String[] arguments) {
    // The JDK would not give a proxy the password in https_proxy, as every other tool does.
    System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    CordonCommand root = new CordonCommand(arguments);
    CommandLine line = new CommandLine(root);
    // Reading the options of all would take a tenth of a second.
    List<Class<?>> named =
        SUBCOMMANDS.stream()
            .filter(
                type ->
                    arguments.length > 0
                        && type.getSimpleName()
                            .toLowerCase(Locale.ROOT)
                            .equals(arguments[0] + "command"))
            .toList();
    (named.isEmpty() || named.contains(CompletionCommand.class) ? SUBCOMMANDS : named)
        .forEach(line::addSubcommand);
    return line
        // A file's name may start with an @.
        .setExpandAtFiles(false)
        .setUsageHelpAutoWidth(false)
        .setUsageHelpWidth(TextLayout.COLUMNS)
        .setParameterExceptionHandler((problem, unused) -> wrongUsage(problem))
        .setExecutionExceptionHandler((failure, command, parsed) -> root.failed(failure))
        .execute(root.withoutSecrets(arguments));
  }

  private String[] withoutSecrets(String[] arguments) {
    boolean readsMedia =
        Stream.of(arguments)
            .filter(word -> !word.startsWith("-"))
            .limit(1)
            .anyMatch(EarlyStart.MEDIA_COMMANDS::contains);
    return readsMedia
        ? Stream.of(arguments).map(urls::hideSecrets).toArray(String[]::new)
        : arguments;
  }

  UrlArguments urls() {
    return urls;
  }

  Console console() {
    return new Console(json, quiet);
  }

  Cordon start(CommandSpec command) {
    Logs.configure(verbose);
    try {
      Settings settings = Settings.fromEnvironment();
      Cordon cordon =
          early
              .take()
              .orElseGet(
                  () ->
                      Cordon.start(allowUnsigned ? settings.withUnsignedAllowed(true) : settings));
      cordon.subscribe(console()::event);
      return cordon;
    } catch (IllegalArgumentException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }

  private static int wrongUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    System.err.println("cordon: " + Console.plain(String.valueOf(problem.getMessage())));
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, System.err);
    if (command.getSubcommands().isEmpty()) {
      System.err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    } else {
      command.usage(System.err);
    }
    return CommandLine.ExitCode.USAGE;
  }

  private int failed(Exception failure) {
    if (failure instanceof MediaException media) {
      console().failure(Map.of(), media);
    } else {
      System.err.println(
          "cordon: this is a fault in Cordon; please report it, with the output of --verbose: "
              + Console.plain(failure.toString()));
    }
    if (verbose) {
      failure.printStackTrace(System.err);
    }
    return CommandLine.ExitCode.SOFTWARE;
  }

  static final class ProductVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"cordon " + CordonCommand.class.getPackage().getImplementationVersion()};
    }
  }
}
