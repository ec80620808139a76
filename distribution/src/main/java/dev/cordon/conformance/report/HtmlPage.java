package dev.cordon.conformance.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a report as one page, which has no script and loads nothing. */
public final class HtmlPage {
  private HtmlPage() {}

  public static String of(Report report) {
    return Markup.of(
            """
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>Cordon conformance</title><style>{}</style></head><body><main>
            <h1>Cordon conformance</h1>
            <p>The installed codecs, held against sections 5.1 to 5.3 of Android 11's Compatibility Definition.
            A mirrored rule asks for Android's own code, and Cordon has a counterpart of its own.</p>
            <dl>{}</dl><ul class="totals">{}</ul>{}{}{}<h2>Requirements</h2>{}</main></body></html>
            """,
            new Markup(styles()),
            report.setting().entrySet().stream()
                .map(
                    fact ->
                        Markup.of(
                            "<div><dt>{}</dt><dd>{}</dd></div>", fact.getKey(), fact.getValue())),
            Stream.of(Outcome.PASS, Outcome.FAIL, Outcome.MIRRORED, Outcome.NOT_APPLICABLE)
                .map(
                    outcome ->
                        Markup.of("<li><b>{}</b>{}</li>", report.count(outcome), badge(outcome))),
            failures(report),
            speeds(report.speeds()),
            traces(report.traces()),
            report.bySection().entrySet().stream()
                .map(section -> section(section.getKey(), section.getValue())))
        .text();
  }

  private static String styles() {
    try (InputStream in = requireNonNull(HtmlPage.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Markup badge(Outcome outcome) {
    return Markup.of(
        "<span class=\"badge {}\">{}</span>", outcome.label(), outcome.label().replace('-', ' '));
  }

  private static Markup failures(Report report) {
    return Markup.of(
        report.count(Outcome.FAIL) == 0 ? "" : "<h2>What failed</h2><ul class=\"failures\">{}</ul>",
        report.rows().stream()
            .filter(row -> row.outcome() == Outcome.FAIL)
            .map(
                row ->
                    Markup.of(
                        "<li><a href=\"#{}\">{}</a> <span>{}"
                            + " <i>{}</i><small>{}</small></span></li>",
                        row.clause(),
                        row.clause(),
                        row.demand(),
                        row.strength().label(),
                        row.deciding().getFirst())));
  }

  private static Markup speeds(List<Speed> speeds) {
    return Markup.of(
        speeds.isEmpty()
            ? ""
            : """
            <h2>Frame rates against the tables</h2>
            <p>Each bar is the frames a second that were reached on synthetic pictures. The upright mark is what the table asks for.</p>
            <div class="speeds">{}</div>
            """,
        speeds.stream()
            .collect(Collectors.groupingBy(Speed::codec, TreeMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(codec -> Plots.speeds(codec.getKey(), codec.getValue())));
  }

  private static Markup traces(List<RateTrace> traces) {
    return Markup.of(
        traces.isEmpty()
            ? ""
            : """
            <h2>Bitrate against its windows</h2>
            <p>The share of the set bitrate as a window slides through each run: over <b class="second">one second</b>, and over
            <b class="intervals">two key frame intervals</b>. Each must stay below the dashed line of its colour.</p>
            <div class="traces">{}</div>
            """,
        traces.stream().sorted(Comparator.comparing(RateTrace::codec)).map(Plots::trace));
  }

  private static Markup section(String number, List<Row> rows) {
    return Markup.of(
        "<table><caption>Section {}</caption><tbody>{}</tbody></table>\n",
        number,
        rows.stream().map(HtmlPage::row));
  }

  private static Markup row(Row row) {
    return Markup.of(
        """
        <tr id="{}"><th scope="row">{}</th><td>{}</td><td><details{}><summary>{} <i>{}</i></summary><ul>{}</ul></details></td></tr>
        """,
        row.clause(),
        row.clause(),
        badge(row.outcome()),
        row.outcome() == Outcome.PASS ? "" : " open",
        row.demand(),
        row.strength().label(),
        row.evidence().stream()
            .sorted(Comparator.comparing(Observation::outcome).reversed())
            .map(seen -> Markup.of("<li class=\"{}\">{}</li>", seen.outcome().label(), seen)));
  }
}
