package org.scmlink.analysis.internal.reproduce;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.scmlink.analysis.internal.figure.Markup;
import org.scmlink.internal.Resources;
import org.scmlink.link.internal.result.Version;

/** The one self-contained page of {@code reproduce}. */
final class Report {
    private Report() {}

    /** How many claims hold, and each that does not in full. */
    private static String summary(List<Lab.Finding> findings, boolean quick) {
        long holding = findings.stream()
                .filter(finding -> finding.claim().verdict() == Claim.Verdict.HOLDS)
                .count();
        StringBuilder html = new StringBuilder(
                quick
                        ? "<p class=\"quick\"><b>This is a quick run.</b> It was made with --quick, so its intervals are wide, and close comparisons come out level or undecided. Run it in full before you quote it.</p>\n"
                        : "");
        html.append("<p><b>%s of %s claims hold</b> over their whole range. These do not:</p>\n<ul>\n"
                .formatted(holding, findings.size()));
        findings.stream()
                .filter(finding -> finding.claim().verdict() != Claim.Verdict.HOLDS)
                .sorted(Comparator.comparing(finding -> finding.claim().verdict()))
                .forEach(finding -> html.append("<li><a href=\"#%s\">%s</a>: <b class=\"%s\">%s</b></li>\n"
                        .formatted(
                                finding.exhibit(),
                                Markup.escape(finding.claim().statement()),
                                finding.claim().verdict().name().toLowerCase(Locale.ROOT),
                                finding.claim().verdict())));
        return html + "</ul>\n";
    }

    static String html(List<Lab.Finding> findings, List<Lab.Exhibit> exhibits, boolean quick) {
        List<String> names = exhibits.stream().map(Lab.Exhibit::name).toList();
        StringBuilder rows = new StringBuilder();
        for (Lab.Finding finding : findings) {
            Claim claim = finding.claim();
            rows.append(
                    "<tr><td>%s<small>Test: %s</small></td><td>%s</td><td class=\"%s\">%s</td><td><a href=\"#%s\">%s</a></td></tr>\n"
                            .formatted(
                                    Markup.escape(claim.statement()),
                                    Markup.escape(claim.test()),
                                    Markup.escape(claim.measured()),
                                    claim.verdict().name().toLowerCase(Locale.ROOT),
                                    claim.verdict(),
                                    finding.exhibit(),
                                    names.indexOf(finding.exhibit()) + 1));
        }
        StringBuilder figures = new StringBuilder();
        for (Lab.Exhibit exhibit : exhibits) {
            figures.append(
                    "<section id=\"%s\">\n<h3>%s. %s</h3>\n%s<p><b>Assumptions.</b> %s</p>\n<pre>%s</pre>\n</section>\n"
                            .formatted(
                                    exhibit.name(),
                                    names.indexOf(exhibit.name()) + 1,
                                    Markup.escape(exhibit.title()),
                                    exhibit.figure().toSvg(),
                                    Markup.escape(exhibit.assumptions()),
                                    Markup.escape(exhibit.command())));
        }
        return Resources.text(Report.class, "report.html")
                .replace("{version}", Version.NUMBER)
                .replace("{summary}", summary(findings, quick))
                .replace("{claims}", rows)
                .replace("{figures}", figures);
    }
}
