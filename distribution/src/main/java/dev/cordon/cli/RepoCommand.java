package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code cordon repo}. */
@Command(
    name = "repo",
    description = "Makes update sites, and says which ones bundles are installed from.",
    subcommands = {
      RepoCommand.Index.class,
      RepoCommand.Add.class,
      RepoCommand.Remove.class,
      RepoCommand.Listing.class,
      RepoCommand.Search.class
    },
    footer = {"  cordon repo index site", "  cordon repo add acme https://example.com/cordon/"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class RepoCommand {
  private RepoCommand() {}

  /** A command that works on the sites. */
  abstract static class OnSites extends Subcommand {
    abstract void run(UpdateSites sites);

    @Override
    public final Integer call() {
      try (Cordon cordon = startCordon()) {
        run(cordon.bundles().sites());
      }
      return CommandLine.ExitCode.OK;
    }

    final void showSites(List<UpdateSite> sites) {
      console()
          .listing(
              sites,
              site ->
                  new TreeMap<>(
                      Map.of(
                          "site",
                          site.name(),
                          "index",
                          site.index().toString(),
                          "timeoutSeconds",
                          site.timeout().toSeconds())),
              List.of("SITE", "INDEX", "TIME-OUT"),
              site ->
                  List.of(site.name(), site.index().toString(), site.timeout().toSeconds() + " s"));
    }

    final void showOffers(List<UpdateSites.Offer> offers) {
      console()
          .listing(
              offers,
              OnSites::fields,
              List.of("BUNDLE", "VERSION", "SITE", "LICENCE", "ABOUT"),
              offer ->
                  List.of(
                      offer.name(),
                      offer.version(),
                      offer.site(),
                      offer.license(),
                      offer
                          .whyUnresolvable()
                          .map(why -> "can't run here: " + why)
                          .orElse(offer.description())));
    }

    private static Map<String, Object> fields(UpdateSites.Offer offer) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("bundle", offer.name());
      fields.put("version", offer.version());
      fields.put("site", offer.site());
      fields.put("description", offer.description());
      fields.put("license", offer.license());
      fields.put("codecs", offer.codecs());
      fields.put("resolvable", offer.whyUnresolvable().isEmpty());
      offer.whyUnresolvable().ifPresent(why -> fields.put("reason", why));
      return fields;
    }
  }

  @Command(
      name = "index",
      description =
          "Writes index.xml, a standard OSGi Repository index, for a folder of signed bundles. Any"
              + " static web server can then serve the folder.",
      footer = "  cordon repo index site")
  static final class Index extends OnSites {
    @Parameters(paramLabel = "FOLDER", description = "It has the jars, at any depth.")
    private String folder;

    @Override
    void run(UpdateSites sites) {
      showOffers(sites.index(FileArguments.path(folder)));
    }
  }

  @Command(
      name = "add",
      description = {
        "Adds a site, or changes the one of that name. Its publishers still need 'cordon trust"
            + " add'.",
        "Downloads follow https_proxy, http_proxy, all_proxy and no_proxy."
      },
      footer = {
        "  cordon repo add acme https://example.com/cordon/",
        "  cordon repo add local ./site"
      })
  static final class Add extends OnSites {
    @Parameters(index = "0", paramLabel = "SITE", description = "A name for it.")
    private String name;

    @Parameters(
        index = "1",
        paramLabel = "URL|FOLDER",
        description = "Where it is, or where its index is.")
    private String location;

    @Option(
        names = "--timeout",
        paramLabel = "SECONDS",
        description = "How long it may stay silent. The default is 30.")
    private Optional<Integer> timeoutSeconds;

    @Override
    void run(UpdateSites sites) {
      UpdateSite site = site();
      sites.add(site);
      showSites(List.of(site));
    }

    private UpdateSite site() {
      try {
        UpdateSite site =
            UpdateSite.of(
                name,
                location.matches("(?s)\\w+:/.*")
                    ? URI.create(location.strip().replace(" ", "%20"))
                    : FileArguments.path(location).toAbsolutePath().normalize().toUri());
        return timeoutSeconds.map(Duration::ofSeconds).map(site::withTimeout).orElse(site);
      } catch (IllegalArgumentException e) {
        throw wrongUsage(String.valueOf(e.getMessage()));
      }
    }
  }

  @Command(
      name = "remove",
      description = "Forgets a site. What was installed from it stays.",
      footer = "  cordon repo remove acme")
  static final class Remove extends OnSites {
    @Parameters(paramLabel = "SITE", description = "Its name.")
    private String name;

    @Override
    void run(UpdateSites sites) {
      sites.remove(name);
      console()
          .result(
              new TreeMap<>(Map.of("site", name, "removed", true)),
              () -> List.of(name + " is removed"));
    }
  }

  @Command(name = "list", description = "Lists the sites.", footer = "  cordon repo list")
  static final class Listing extends OnSites {
    @Override
    void run(UpdateSites sites) {
      showSites(sites.list());
    }
  }

  @Command(
      name = "search",
      description = "Lists what the sites offer, and says what can't run here.",
      footer = {"  cordon repo search", "  cordon repo search video/hevc"})
  static final class Search extends OnSites {
    @Parameters(
        arity = "0..1",
        paramLabel = "TEXT",
        description = "A part of a bundle's name or description, a codec's name, or a media type.")
    private String text = "";

    @Override
    void run(UpdateSites sites) {
      showOffers(sites.search(text));
    }
  }
}
