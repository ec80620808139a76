package dev.cordon.internal.site;

import dev.cordon.internal.catalog.registry.Installation;
import dev.cordon.media.MediaException;
import dev.cordon.sandbox.host.PlainText;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import org.osgi.framework.Version;

/**
 * Chooses the version of a bundle that a request means.
 *
 * @param offered what all sites offer, the newest first
 */
record VersionChooser(Installation installation, List<IndexEntry> offered, HeldVersions held) {
  /** Returns what to install, libraries first, for {@code NAME} or {@code NAME@VERSION}. */
  List<IndexEntry> plan(String request) {
    String[] parts = request.split("@", 2);
    String name = fullName(parts[0]);
    boolean namesVersion = parts.length == 2;
    List<IndexEntry> versions =
        offered.stream()
            .filter(listed -> listed.name().equals(name))
            .filter(listed -> !namesVersion || (listed.version() + ".").startsWith(parts[1] + "."))
            .toList();
    if (versions.isEmpty()) {
      throw MediaException.unsupported(
          request + ": no site has that version; 'cordon repo search " + parts[0] + "' lists them");
    }
    Optional<Version> floor = namesVersion ? Optional.empty() : held.floorOf(name);
    // A library that was rolled back must not return with a bundle that imports from it.
    DownloadPlanner planner =
        new DownloadPlanner(
            installation, offered.stream().filter(listed -> !held.wasRolledBack(listed)).toList());
    Optional<String> problem = Optional.empty();
    for (IndexEntry listed : versions) {
      if (floor.filter(version -> version.compareTo(listed.version()) >= 0).isPresent()) {
        break;
      }
      if (!namesVersion && held.wasRolledBack(listed)) {
        warn(HeldVersions.explain(listed));
        continue;
      }
      Optional<String> lack = planner.whyUnresolvable(listed);
      if (lack.isEmpty()) {
        problem.ifPresent(VersionChooser::warn);
        return planner.plan(listed);
      }
      problem = problem.or(() -> Optional.of(describeLack(listed, lack.get())));
    }
    if (problem.isPresent() && floor.isEmpty()) {
      throw MediaException.unsupported(problem.get());
    }
    problem.ifPresent(VersionChooser::warn);
    return List.of();
  }

  private String describeLack(IndexEntry wanted, String lack) {
    DownloadPlanner withHeld = new DownloadPlanner(installation, offered);
    List<IndexEntry> plan =
        withHeld.whyUnresolvable(wanted).isEmpty() ? withHeld.plan(wanted) : List.of();
    return plan.stream()
        .filter(held::wasRolledBack)
        .findFirst()
        .map(library -> wanted + " needs a library: " + HeldVersions.explain(library))
        .orElse(
            wanted + " can't run here: " + lack + "; upgrade Cordon, or add the site that has it");
  }

  private static void warn(String message) {
    System.getLogger("dev.cordon").log(Level.WARNING, message);
  }

  private String fullName(String name) {
    List<String> names =
        offered.stream()
            .map(IndexEntry::name)
            .distinct()
            .filter(full -> full.equals(name) || full.endsWith("." + name))
            .toList();
    if (names.contains(name)) {
      return name;
    }
    if (names.size() != 1) {
      throw MediaException.unsupported(
          PlainText.of(
              name
                  + (names.isEmpty()
                      ? ": no site offers such a bundle; 'cordon repo search' lists what they have"
                      : ": it could be any of " + names + "; give the whole name")));
    }
    return names.getFirst();
  }
}
