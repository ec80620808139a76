package dev.cordon.cli;

import dev.cordon.Cordon;
import dev.cordon.UpdateSite;
import dev.cordon.UpdateSites;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
    footer = {
      "  cordon repo index site --keystore acme.p12",
      "  cordon repo add acme https://example.com/cordon/"
    })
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
      description = {
        "Writes index.xml, a standard OSGi Repository index, for a folder of signed bundles. Any"
            + " static web server can then serve the folder.",
        "With a key, it signs the index. " + SigningKeys.PASSWORD_HELP
      },
      sortOptions = false,
      footer = {
        "  cordon repo index site --keystore acme.p12",
        "  cordon repo index site --keystore old.p12 --keystore new.p12 --valid-days 7"
      })
  static final class Index extends OnSites {
    private static final int DEFAULT_VALID_DAYS = 30;

    @Parameters(paramLabel = "FOLDER", description = "It has the jars, at any depth.")
    private String folder;

    @Option(
        names = "--keystore",
        paramLabel = "FILE",
        description = "A PKCS #12 or JKS key store. Repeat it to sign with an old and a new key.")
    private List<String> keystores = new ArrayList<>();

    @Option(
        names = "--alias",
        paramLabel = "NAME",
        description = "The key, if the store has several. Repeat it for more keys or stores.")
    private List<String> aliases = new ArrayList<>();

    @Option(
        names = "--valid-days",
        paramLabel = "DAYS",
        description = "When the signed index expires. The default is " + DEFAULT_VALID_DAYS + ".")
    private Optional<Integer> validDays;

    @Override
    void run(UpdateSites sites) {
      Path path = FileArguments.path(folder);
      if (keystores.isEmpty()) {
        if (!aliases.isEmpty() || validDays.isPresent()) {
          throw wrongUsage("--alias and --valid-days are for a signed index; add --keystore");
        }
        showOffers(sites.index(path));
        console().warnings(folder, List.of("the index is not signed; sign it with --keystore"));
        return;
      }
      int days = validDays.orElse(DEFAULT_VALID_DAYS);
      try {
        showOffers(sites.index(path, keys(), Duration.ofDays(days)));
      } catch (IllegalArgumentException e) {
        throw wrongUsage(String.valueOf(e.getMessage()));
      }
      if (!console().json()) {
        console()
            .summary(
                Map.of(),
                "The index is signed. Run this again within " + days + " days, when it expires.");
      }
    }

    private List<KeyStore.PrivateKeyEntry> keys() {
      if (keystores.size() > 1 && !aliases.isEmpty() && aliases.size() != keystores.size()) {
        throw wrongUsage("give one --alias for each --keystore, or none");
      }
      return IntStream.range(0, Math.max(keystores.size(), aliases.size()))
          .mapToObj(
              at ->
                  SigningKeys.read(
                      this,
                      keystores.get(keystores.size() == 1 ? 0 : at),
                      aliases.stream().skip(at).findFirst()))
          .toList();
    }
  }

  @Command(
      name = "add",
      description = {
        "Adds a site, or changes the one of that name. Its publishers still need 'cordon trust"
            + " add'.",
        "Downloads follow https_proxy, http_proxy, all_proxy and no_proxy."
      },
      sortOptions = false,
      footer = {
        "  cordon repo add acme https://example.com/cordon/",
        "  cordon repo add acme https://example.com/cordon/ --token <token.txt",
        "  cordon repo add local ./site"
      })
  static final class Add extends OnSites {
    private static final String TOKEN_VARIABLE = "CORDON_SITE_TOKEN";
    private static final String PASSWORD_VARIABLE = "CORDON_SITE_PASSWORD";

    @Parameters(index = "0", paramLabel = "SITE", description = "A name for it.")
    private String name;

    @Parameters(
        index = "1",
        paramLabel = "URL|FOLDER",
        description = "Where it is, or where its index is.")
    private String location;

    /** The parser's own complaint would repeat a secret that was given as an argument. */
    @Parameters(index = "2..*", hidden = true)
    private List<String> surplus = new ArrayList<>();

    @Option(
        names = "--token",
        description =
            "Send a bearer token. It is taken from "
                + TOKEN_VARIABLE
                + ", asked for, or read from standard input.")
    private boolean token;

    @Option(
        names = "--user",
        paramLabel = "NAME",
        description =
            "Log in with a password. It is taken from "
                + PASSWORD_VARIABLE
                + ", asked for, or read from standard input.")
    private Optional<String> user;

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
      if (!surplus.isEmpty()) {
        throw wrongUsage(
            "give only a name and an address. A token or a password is no argument, since other"
                + " users could see it");
      }
      try {
        UpdateSite site =
            withSecret(
                UpdateSite.of(
                    name,
                    location.matches("(?s)\\s*\\w+:/.*")
                        ? new URI(location.strip().replace(" ", "%20"))
                        : FileArguments.path(location).toAbsolutePath().normalize().toUri()));
        return timeoutSeconds.map(Duration::ofSeconds).map(site::withTimeout).orElse(site);
      } catch (URISyntaxException e) {
        // Its message would show a password.
        throw wrongUsage(
            "the address can't be read ("
                + e.getReason()
                + " at index "
                + e.getIndex()
                + "); percent-encode special characters");
      } catch (IllegalArgumentException e) {
        throw wrongUsage(String.valueOf(e.getMessage()));
      }
    }

    private UpdateSite withSecret(UpdateSite site) {
      boolean inAddress = site.authorization().isPresent();
      if ((token && user.isPresent()) || (inAddress && (token || user.isPresent()))) {
        throw wrongUsage("give only one of --token, --user and a login in the address");
      }
      if (inAddress) {
        console()
            .warnings(
                name,
                List.of(
                    "other users and the shell's history can see a password in the address; use"
                        + " --user instead"));
      }
      return token
          ? site.withToken(secret(TOKEN_VARIABLE, "Token").strip())
          : user.map(login -> site.withPassword(login, secret(PASSWORD_VARIABLE, "Password")))
              .orElse(site);
    }

    private String secret(String variable, String kind) {
      return Secrets.fromVariableOrTerminal(variable, kind + " for " + name)
          .or(Secrets::fromStandardInput)
          .filter(text -> !text.isEmpty())
          .orElseThrow(
              () ->
                  wrongUsage(
                      "the token or password is missing; set "
                          + variable
                          + ", or send it to standard input"));
    }
  }

  @Command(
      name = "remove",
      description = "Forgets a site, and its token or password. What was installed from it stays.",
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
