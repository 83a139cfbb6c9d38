package org.scmlink.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.node.internal.runtime.Role;

/** Needs Prometheus and promtool on the PATH. */
@Tag("system")
class PrometheusIT extends WholeLink {
    private static List<Fields> query(Http prometheus, String expression) throws IOException {
        Http.Reply reply = prometheus.get("/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8));
        return reply.status() == 200 ? Fields.parse(reply.body()).object("data").objects("result") : List.of();
    }

    @Test
    void aRealPrometheusScrapesTheLinkAndAnswersEveryPanel() throws Exception {
        Program link = run("--duration forever --rate 1e6 --set link.fec=ldpc --set link.harq=chase");
        link.http("receiver").awaitFlow();
        String configuration = Files.readString(ROOT.resolve("config/prometheus.yml"))
                .replace(
                        "prometheus-alerts.yml",
                        ROOT.resolve("config/prometheus-alerts.yml").toString());
        for (Role role : Role.values()) {
            Http node = link.http(role.toString());
            configuration = configuration.replace(
                    "\"127.0.0.1:" + role.httpPort(9401) + "\"", "\"127.0.0.1:" + node.port() + "\"");
            Files.writeString(folder.resolve("metrics"), node.get("/metrics").body());
            shell("promtool check metrics < metrics").exits(0);
        }
        Files.writeString(folder.resolve("prometheus.yml"), configuration);
        Http prometheus = new Http(freePort());
        start(
                "prometheus",
                "--config.file=prometheus.yml",
                "--storage.tsdb.path=data",
                "--web.listen-address=127.0.0.1:" + prometheus.port());

        await(
                "enough bits in Prometheus",
                () -> !query(prometheus, "sum(increase(scmlink_bit_decisions_total[1m])) > 2e7")
                        .isEmpty());
        String ber = query(
                        prometheus,
                        "sum(rate(scmlink_bit_errors_total[1m])) / sum(rate(scmlink_bit_decisions_total[1m]))")
                .get(0)
                .list("value")
                .get(1)
                .toString();
        assertThat(Double.parseDouble(ber)).isCloseTo(0.0042936, withinPercentage(4));
        for (Fields panel : Fields.parse(Files.readString(ROOT.resolve("config/grafana-dashboard.json")))
                .objects("panels")) {
            for (Fields target : panel.objects("targets")) {
                await(
                        target.text("expr"),
                        () -> !query(
                                        prometheus,
                                        target.text("expr")
                                                .replace("$__rate_interval", "1m")
                                                .replaceAll("\\$(link|direction)", ".*"))
                                .isEmpty());
            }
        }
        Matcher alerting = Pattern.compile("scmlink_\\w+(\\{.*?})?")
                .matcher(Files.readString(ROOT.resolve("config/prometheus-alerts.yml")));
        while (alerting.find()) {
            assertThat(query(prometheus, alerting.group())).as(alerting.group()).isNotEmpty();
        }
    }
}
