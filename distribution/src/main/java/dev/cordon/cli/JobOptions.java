package dev.cordon.cli;

import dev.cordon.JobLimits;
import dev.cordon.Profile;
import dev.cordon.Source;
import dev.cordon.UrlSource;
import dev.cordon.media.MediaException;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads media. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class JobOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private JobLimits limits = JobLimits.DEFAULT;

  @Option(
      names = "--profile",
      paramLabel = "uploads",
      description =
          "Limits for strangers' files: on duration, pixels, processor time and output, and a"
              + " fresh worker for each job.")
  void setProfile(String label) {
    limits =
        limits.withProfile(
            Stream.of(Profile.values())
                .filter(profile -> profile.label().equalsIgnoreCase(label))
                .findFirst()
                .orElseThrow(
                    () -> wrongUsage("--profile takes uploads or default, not '" + label + "'")));
  }

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a job after this long.")
  void setTimeout(String time) {
    try {
      limits = limits.withTimeout(Quantities.time(time));
    } catch (TypeConversionException | IllegalArgumentException e) {
      throw wrongUsage("--timeout: " + e.getMessage());
    }
  }

  @Option(names = "--allow-url", description = "Take http and https URLs as inputs.")
  private boolean allowsUrls;

  @Option(
      names = "--allow-redirects",
      description = "Follow a URL's redirects to other servers, which get no header or password.")
  private boolean allowsRedirects;

  @Option(
      names = "--header",
      paramLabel = "NAME:VALUE",
      description = "Send a header with each URL. @FILE sends each line of a file.")
  private List<String> headerArguments = List.of();

  private List<String> headers = List.of();

  /** Checks the options together, and reads the headers' files. Call it once, before any job. */
  void prepare() {
    if (!allowsUrls && (allowsRedirects || !headerArguments.isEmpty())) {
      throw wrongUsage("--header and --allow-redirects are for URLs; add --allow-url");
    }
    headers = headerArguments.stream().flatMap(JobOptions::headersOf).toList();
    if (!headers.isEmpty()) {
      // A wrong header is said once, and not for each input. Nothing is sent.
      var unused = withOptions(Source.of(URI.create("http://localhost/")));
    }
  }

  private static Stream<String> headersOf(String argument) {
    if (!argument.startsWith("@")) {
      return Stream.of(argument);
    }
    String file = argument.substring(1);
    try {
      // An editor may have put a byte order mark first.
      return Files.readString(FileArguments.path(file))
          .replace("\uFEFF", "")
          .lines()
          .filter(line -> !line.isBlank());
    } catch (CharacterCodingException e) {
      throw new MediaException(
          MediaException.Kind.IO, file + ": it is no text in UTF-8; save it as that", e);
    } catch (IOException e) {
      throw MediaException.io(file, e);
    }
  }

  JobLimits limits() {
    return limits;
  }

  Source source(String argument) {
    UrlArguments urls = ((CordonCommand) command.root().userObject()).urls();
    if (!urls.contains(argument)) {
      return FileArguments.source(argument);
    }
    UrlSource url =
        urls.source(argument)
            .orElseThrow(
                () ->
                    MediaException.unsupported(
                        argument
                            + ": it is no file, and no valid http or https URL; check it, and"
                            + " percent-encode a password"));
    if (!allowsUrls) {
      throw new MediaException(
          MediaException.Kind.IO,
          argument + ": there is no such file; to read it as a URL, add --allow-url");
    }
    return withOptions(url);
  }

  private UrlSource withOptions(UrlSource plain) {
    UrlSource url = allowsRedirects ? plain.withRedirectsToOtherHosts() : plain;
    for (String header : headers) {
      String[] parts = header.split(":", 2);
      if (parts.length < 2) {
        throw wrongUsage("--header takes NAME:VALUE, such as 'Authorization: Bearer TOKEN'");
      }
      try {
        url = url.withHeader(parts[0].strip(), parts[1]);
      } catch (IllegalArgumentException e) {
        throw wrongUsage("--header: " + e.getMessage());
      }
    }
    return url;
  }

  private ParameterException wrongUsage(String problem) {
    return new ParameterException(command.commandLine(), problem);
  }
}
