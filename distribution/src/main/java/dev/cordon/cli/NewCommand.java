package dev.cordon.cli;

import dev.cordon.media.MediaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon bundle new}. */
@Command(
    name = "new",
    description = "Writes a Maven project with a working codec, its descriptor and its tests.",
    sortOptions = false,
    footer = {
      "  cordon bundle new acme",
      "  cordon bundle new acme --template native --package org.acme.media"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class NewCommand extends Subcommand {
  private static final Pattern KEYWORD =
      Pattern.compile(
          "abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int|interface|long|native|new|null|package|private|protected|public|return|short|static|strictfp|super|switch|synchronized|this|throw|throws|transient|true|try|void|volatile|while");

  @Parameters(
      paramLabel = "FOLDER",
      description = "The new folder. Its name is the vendor's, as acme in c2.acme.*.")
  private String folder;

  @Option(
      names = "--template",
      paramLabel = "NAME",
      description =
          "java (the default): a codec in pure Java. native: one that binds a C library of its own."
              + " format: a new media type and a new container.")
  private String template = "java";

  @Option(
      names = "--package",
      paramLabel = "NAME",
      description =
          "The Java package and the bundle's symbolic name. The default is com.<vendor>.codecs.")
  private Optional<String> packageName;

  @Override
  public Integer call() {
    Path target = FileArguments.path(folder).toAbsolutePath().normalize();
    String vendor = String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT);
    if (!vendor.matches("[a-z][a-z0-9_-]{0,63}") || vendor.matches("cordon|android")) {
      throw wrongUsage(
          "'"
              + vendor
              + "' can't be a vendor's name; use a word of your own, of letters, digits, _ and -");
    }
    String word = vendor.replace('-', '_');
    String name =
        packageName.orElse(
            "com." + word + (KEYWORD.matcher(word).matches() ? "_" : "") + ".codecs");
    if (!name.matches("[A-Za-z]\\w*(\\.[A-Za-z]\\w*)+")
        || Stream.of(name.split("\\.", -1)).anyMatch(KEYWORD.asMatchPredicate())
        || (name + ".").matches("(java|dev\\.cordon)\\..*")) {
      throw wrongUsage(
          "'" + name + "' can't be the package; write one of your own, as com.acme.codecs");
    }
    if (!ProjectTemplate.NAMES.contains(template)) {
      throw wrongUsage(
          "there is no template '" + template + "'; use one of " + ProjectTemplate.NAMES);
    }
    try {
      write(new ProjectTemplate(template, vendor, name), target);
    } catch (IOException e) {
      throw MediaException.io(folder, e);
    }
    console()
        .report(
            new TreeMap<>(Map.of("folder", folder, "bundle", name, "template", template)),
            () ->
                List.of(
                    folder
                        + " is a project for the bundle "
                        + name
                        + ". Run 'mvn verify' there, with a JDK 21 or later; its README goes on"
                        + " from that."));
    return CommandLine.ExitCode.OK;
  }

  private static void write(ProjectTemplate project, Path target) throws IOException {
    try (Stream<Path> entries = Files.list(Files.createDirectories(target))) {
      if (entries.anyMatch(entry -> !entry.endsWith(".git"))) {
        throw new IOException("it is not empty; choose another name");
      }
    }
    project.writeTo(target);
    KitRepository.writeTo(target.resolve("cordon-repository"));
  }
}
