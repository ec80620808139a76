package dev.cordon;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a platform runs. Immutable. Each setting has a name, under which {@link #fromEnvironment()}
 * finds it: {@code stall-seconds} is the system property {@code cordon.stall-seconds}, or else the
 * variable {@code CORDON_STALL_SECONDS}.
 */
public final class Settings {
  /** The settings that nothing has changed. */
  public static final Settings DEFAULT = new Settings(Map.of());

  private static final String HOME = "home";
  private static final String PROFILE = "profile";
  private static final String CONFINEMENT = "confinement";
  private static final String REUSE_WORKERS = "reuse-workers";
  private static final String WARM_WORKERS = "warm-workers";
  private static final String CODEC_THREADS = "codec-threads";
  private static final String AUTO_PREPARE = "auto-prepare";
  private static final String LIBRARY_PATH = "library-path";
  private static final String SYSTEM_ENGINES = "system-engines";
  private static final String ALLOW_UNSIGNED = "allow-unsigned";
  private static final String EXTRAS_FOLDER = "extras-folder";
  private static final String ACCEPTED_FORMATS = "accepted-formats";

  /**
   * The name of every setting. In an OSGi container, {@code cordon.<name>} is a framework property
   * too.
   */
  public static final List<String> NAMES =
      Stream.concat(
              Stream.of(
                  HOME,
                  PROFILE,
                  CONFINEMENT,
                  REUSE_WORKERS,
                  WARM_WORKERS,
                  CODEC_THREADS,
                  AUTO_PREPARE,
                  LIBRARY_PATH,
                  SYSTEM_ENGINES,
                  ALLOW_UNSIGNED,
                  EXTRAS_FOLDER,
                  ACCEPTED_FORMATS),
              Stream.of(Limit.values()).map(Limit::settingName))
          .toList();

  private final Map<String, String> values;

  private Settings(Map<String, String> values) {
    this.values = values;
  }

  /**
   * Reads the system properties and the environment.
   *
   * @throws IllegalArgumentException if a value is not one that its setting takes, or if a name is
   *     a slip of the pen for a setting's
   */
  public static Settings fromEnvironment() {
    Misspellings.refuse(
        System.getenv().keySet(), "CORDON_", NAMES.stream().map(Settings::variable).toList());
    Misspellings.refuse(
        System.getProperties().stringPropertyNames(),
        "cordon.",
        NAMES.stream().map(name -> "cordon." + name).toList());
    Settings settings = DEFAULT;
    for (String name : NAMES) {
      String value = System.getProperty("cordon." + name, System.getenv(variable(name)));
      if (value != null && !value.isEmpty()) {
        settings = settings.with(name, value);
      }
    }
    return settings;
  }

  /**
   * Returns a copy with one setting changed, by its name.
   *
   * @throws IllegalArgumentException if there is no such setting, or it doesn't take the value
   */
  public Settings with(String name, String value) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException("there is no setting '" + name + "'; there are " + NAMES);
    }
    Map<String, String> changed = new HashMap<>(values);
    changed.put(name, value);
    Settings settings = new Settings(changed);
    // Reading a value checks it.
    var unused =
        List.of(
            settings.home(),
            settings.profile(),
            settings.isConfined(),
            settings.reusesWorkers(),
            settings.warmWorkers(),
            settings.codecThreads(),
            settings.preparesItself(),
            settings.libraryPath(),
            settings.usesSystemEngines(),
            settings.allowsUnsigned(),
            settings.extrasFolder(),
            settings.acceptedFormats(),
            Stream.of(Limit.values()).map(settings::get).toList());
    return settings;
  }

  /**
   * Returns a copy with one limit changed.
   *
   * @throws IllegalArgumentException if the limit doesn't take the value
   */
  public Settings with(Limit limit, int value) {
    return with(limit.settingName(), Integer.toString(value));
  }

  /** Returns a limit, in the unit that its name tells: as it was set, or else the profile's. */
  public int get(Limit limit) {
    return number(limit.settingName(), profile().get(limit), limit.lowest, limit.highest);
  }

  /** Returns {@code profile}, which gives each limit that is not set, and worker reuse, a value. */
  public Profile profile() {
    String label = values.get(PROFILE);
    if (label == null) {
      return Profile.DEFAULT;
    }
    return Stream.of(Profile.values())
        .filter(profile -> profile.label().equalsIgnoreCase(label.strip()))
        .findFirst()
        .orElseThrow(() -> invalid(PROFILE, "uploads or default"));
  }

  /** Changes {@link #profile()}. */
  public Settings withProfile(Profile profile) {
    return with(PROFILE, profile.label());
  }

  /**
   * Returns {@code home}: the folder for all of Cordon's files, in place of the XDG directories.
   */
  public Optional<Path> home() {
    return Optional.ofNullable(values.get(HOME)).map(Path::of);
  }

  /** Changes {@link #home()}. */
  public Settings withHome(Path folder) {
    return with(HOME, folder.toString());
  }

  /** Returns {@code confinement}. With it off, a worker can do all that the application can. */
  public boolean isConfined() {
    return flag(CONFINEMENT, true);
  }

  /** Changes {@link #isConfined()}. */
  public Settings withConfinement(boolean on) {
    return with(CONFINEMENT, Boolean.toString(on));
  }

  /** Returns {@code reuse-workers}. With it off, no worker serves a second sandbox. */
  public boolean reusesWorkers() {
    return flag(REUSE_WORKERS, profile().reusesWorkers);
  }

  /** Changes {@link #reusesWorkers()}. */
  public Settings withWorkerReuse(boolean on) {
    return with(REUSE_WORKERS, Boolean.toString(on));
  }

  /**
   * Returns {@code warm-workers}: how many workers are started before they are needed, and kept.
   */
  public int warmWorkers() {
    return number(WARM_WORKERS, 1, 0, 1024);
  }

  /** Changes {@link #warmWorkers()}. */
  public Settings withWarmWorkers(int count) {
    return with(WARM_WORKERS, Integer.toString(count));
  }

  /**
   * Returns {@code codec-threads}: how many processors one codec may keep busy. By default that is
   * all of this JVM's.
   */
  public int codecThreads() {
    return number(CODEC_THREADS, Runtime.getRuntime().availableProcessors(), 1, 4096);
  }

  /** Changes {@link #codecThreads()}. */
  public Settings withCodecThreads(int count) {
    return with(CODEC_THREADS, Integer.toString(count));
  }

  /**
   * Returns {@code auto-prepare}: whether a platform that has run for a while calls {@link
   * Cordon#prepare()} by itself.
   */
  public boolean preparesItself() {
    return flag(AUTO_PREPARE, true);
  }

  /** Changes {@link #preparesItself()}. */
  public Settings withAutoPrepare(boolean on) {
    return with(AUTO_PREPARE, Boolean.toString(on));
  }

  /**
   * Returns {@code library-path}: more folders of system libraries, between colons. Workers can
   * read all that is in them.
   */
  public List<Path> libraryPath() {
    return Stream.of(values.getOrDefault(LIBRARY_PATH, "").split(":", -1))
        .filter(folder -> !folder.isBlank())
        .map(folder -> Path.of(folder).toAbsolutePath())
        .toList();
  }

  /** Changes {@link #libraryPath()}. */
  public Settings withLibraryPath(List<Path> folders) {
    return with(
        LIBRARY_PATH, folders.stream().map(Path::toString).collect(Collectors.joining(":")));
  }

  /**
   * Returns {@code system-engines}: whether a built-in codec runs on a faster library of the system
   * where there is one. With it off, results do not depend on which of those are installed.
   */
  public boolean usesSystemEngines() {
    return flag(SYSTEM_ENGINES, true);
  }

  /** Changes {@link #usesSystemEngines()}. */
  public Settings withSystemEngines(boolean on) {
    return with(SYSTEM_ENGINES, Boolean.toString(on));
  }

  /**
   * Returns {@code allow-unsigned}: whether bundles that no trusted publisher signed may load. It
   * is for development.
   */
  public boolean allowsUnsigned() {
    return flag(ALLOW_UNSIGNED, false);
  }

  /** Changes {@link #allowsUnsigned()}. */
  public Settings withUnsignedAllowed(boolean on) {
    return with(ALLOW_UNSIGNED, Boolean.toString(on));
  }

  /**
   * Returns {@code extras-folder}: where the jars of the {@link ExtraStore extras} are. They need
   * no signature, so guard the folder as you do Cordon's own jars. The command line sets it.
   */
  public Optional<Path> extrasFolder() {
    return Optional.ofNullable(values.get(EXTRAS_FOLDER)).map(Path::of);
  }

  /** Changes {@link #extrasFolder()}. */
  public Settings withExtrasFolder(Path folder) {
    return with(EXTRAS_FOLDER, folder.toString());
  }

  /**
   * Returns {@code accepted-formats}: the only containers and codecs that a job may read, or
   * nothing if it may read all. Each is a name such as {@code mp4}, {@code h264} or {@code jpeg},
   * or a media type. A platform refuses a name that none of its bundles has.
   */
  public Optional<List<String>> acceptedFormats() {
    if (!values.containsKey(ACCEPTED_FORMATS)) {
      return Optional.empty();
    }
    List<String> names =
        Stream.of(values.get(ACCEPTED_FORMATS).split("[,\\s]+", -1))
            .filter(name -> !name.isEmpty())
            .toList();
    if (names.isEmpty()) {
      throw invalid(ACCEPTED_FORMATS, "names between commas, such as mp4,h264,aac,jpeg");
    }
    return Optional.of(names);
  }

  /** Changes {@link #acceptedFormats()}. */
  public Settings withAcceptedFormats(List<String> names) {
    return with(ACCEPTED_FORMATS, String.join(",", names));
  }

  private boolean flag(String name, boolean fallback) {
    return switch (values
        .getOrDefault(name, Boolean.toString(fallback))
        .strip()
        .toLowerCase(Locale.ROOT)) {
      case "on", "true", "yes", "1" -> true;
      case "off", "false", "no", "0" -> false;
      default -> throw invalid(name, "on or off");
    };
  }

  private int number(String name, int fallback, int lowest, int highest) {
    String given = values.get(name);
    if (given == null) {
      return fallback;
    }
    String text = given.strip();
    long value = text.matches("\\d{1,10}") ? Long.parseLong(text) : -1;
    if (value < lowest || value > highest) {
      throw invalid(name, "a whole number from " + lowest + " to " + highest);
    }
    return (int) value;
  }

  private IllegalArgumentException invalid(String name, String wanted) {
    return new IllegalArgumentException(
        "the setting "
            + name
            + " ("
            + variable(name)
            + ") is '"
            + values.get(name)
            + "'; it takes "
            + wanted);
  }

  private static String variable(String name) {
    return "CORDON_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
