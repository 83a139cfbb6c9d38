package org.scmlink.analysis.internal.reproduce;

import java.util.List;
import java.util.Locale;
import org.scmlink.analysis.internal.output.Markup;
import org.scmlink.internal.Resources;
import org.scmlink.internal.Version;

/** The one self-contained page of {@code reproduce}. */
final class Report {
    private Report() {}

    static String html(List<Lab.Finding> findings, List<Lab.Exhibit> exhibits) {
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
                .replace("{claims}", rows)
                .replace("{figures}", figures);
    }
}
