package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Scrapes real links, and has promtool say which alerts their series raise. A moment of a link counts as ten seconds. */
@Tag("system")
class AlertsIT extends WholeLink {
    private static final int SCRAPES = 20;
    /** Whether a link in real time raises these depends on how busy this machine is. */
    private static final String OF_THE_MACHINE = ".*(LateFrames|CannotKeepUp)";

    private static final String ADAPTIVE = NARROW + " --duration forever --rate 2e5";

    private void assertAlerts(Map<String, Http> targets, Callable<?> meanwhile, String... expected) throws Exception {
        Map<String, List<String>> series = new TreeMap<>();
        for (int scrape = 0; scrape < SCRAPES; scrape++) {
            Thread.sleep(400);
            for (Map.Entry<String, Http> target : targets.entrySet()) {
                for (String line : scrape(target.getValue())) {
                    String name = line.substring(0, line.lastIndexOf(' '));
                    String labels = "job=\"scmlink\",node=\"" + target.getKey() + "\"";
                    String value = line.substring(name.length() + 1);
                    series.computeIfAbsent(
                                    name.contains("{")
                                            ? name.replace("{", "{" + labels + ",")
                                            : name + "{" + labels + "}",
                                    unused -> new ArrayList<>())
                            .add(value.matches("NaN|.*Inf") ? "_" : new BigDecimal(value).toPlainString());
                }
            }
            if (scrape == 0) {
                meanwhile.call();
            }
        }
        StringBuilder test = new StringBuilder("rule_files: ['" + ROOT.resolve("config/prometheus-alerts.yml")
                + "']\nevaluation_interval: 10s\ntests:\n- interval: 10s\n  input_series:\n");
        series.forEach((name, values) ->
                test.append("  - {series: '" + name + "', values: '" + String.join(" ", values) + "'}\n"));
        test.append(
                "  promql_expr_test:\n  - expr: group by (alertname, link, direction) (ALERTS{alertstate='firing',alertname!~'"
                        + (targets.containsKey("net") ? OF_THE_MACHINE : "") + "'})\n    eval_time: "
                        + 10 * (SCRAPES - 1) + "s\n    exp_samples: [");
        for (String alert : expected) {
            test.append("{labels: '{alertname=\"Scmlink" + alert.replaceFirst("(,|$)", "\"$1") + "}', value: 1},");
        }
        Files.writeString(folder.resolve("test.yml"), test + "]\n");
        assertThat(start("promtool", "test", "rules", "test.yml").exits(0).out())
                .contains("SUCCESS");
    }

    private static List<String> scrape(Http target) {
        try {
            return Stream.concat(
                            Stream.of("up 1"),
                            target.get("/metrics").body().lines().filter(line -> !line.startsWith("#")))
                    .toList();
        } catch (IOException down) {
            return List.of("up 0");
        }
    }

    private Map<String, Http> nodesOf(Program link) throws Exception {
        return Map.of(
                "transmitter",
                link.http("transmitter"),
                "channel",
                link.http("channel"),
                "receiver",
                link.http("receiver").awaitFlow());
    }

    @Test
    void anAdaptiveLinkIsQuietUntilNothingCrosses() throws Exception {
        Map<String, Http> nodes = nodesOf(run(ADAPTIVE + " --name cell"));
        assertAlerts(nodes, () -> null);
        assertThat(nodes.get("receiver").metric("bit_error_ratio")).isGreaterThan(0.01);
        assertAlerts(
                nodes, () -> nodes.get("receiver").patch("{\"channel.gain_db\": \"-inf\"}"), "Stalled,link=\"cell\"");
    }

    @Test
    void theBerThatCountsIsThatOfWhatIsDelivered() throws Exception {
        Map<String, Http> plain = nodesOf(run("--duration forever --rate 3e5 --set channel.snr_db=14"));
        assertAlerts(plain, () -> null, "HighBer");
        Map<String, Http> coded =
                nodesOf(run("--duration forever --rate 1e5 --set channel.snr_db=14 --set link.fec=ldpc"));
        assertAlerts(coded, () -> null);
        assertAlerts(coded, () -> coded.get("receiver").patch("{\"channel.snr_db\": -5}"), "HighBer");
    }

    @Test
    void aSinkThatTakesNothingStallsTheLink() throws Exception {
        Program link =
                shell(SCMLINK + " run --http-port 0 --source /dev/zero --sink - --set channel.snr_db=inf | sleep 600");
        Http transmitter = link.http("transmitter").awaitMetric("ring_fill_ratio", fill -> fill == 1);
        assertAlerts(Map.of("transmitter", transmitter), () -> null, "Stalled");
    }

    @Test
    void aMachineThatFallsBehindSaysSo() throws Exception {
        Program link = run("--realtime --duration forever --set link.sample_rate_hz=1e9");
        Map<String, Http> nodes = nodesOf(link);
        nodes.get("transmitter").awaitMetric("pacing_lag_seconds", lag -> lag > 1);
        assertAlerts(nodes, () -> null, "CannotKeepUp", "LateFrames");
    }

    @Test
    void aLostNodeAndAStrangerAreSeen() throws Exception {
        Nodes nodes = new Nodes("");
        nodes.transmitter("--duration forever --rate 1e5");
        Program channel = nodes.channel();
        Http receiver = nodes.receiver("").http("receiver").awaitFlow();
        assertAlerts(
                Map.of("channel", channel.http("channel"), "receiver", receiver),
                () -> {
                    channel.kill();
                    return shell("head -c 100 /dev/zero > /dev/tcp/127.0.0.1/" + nodes.receiverPort)
                            .exits(0);
                },
                "NodeDown",
                "PeerLost",
                "StrayTraffic");
    }

    @Test
    void netNamesTheDirectionThatDropsDelaysOrLoses() throws Exception {
        Program net = net(
                "--name cell --set link.delay_ms=150 --set link.discard_ms=700 --set link.queue_bytes=2000000",
                "iperf3 -s",
                "ping -q -i 0.02 $SCMLINK_BASE & until [ -e flood ]; do sleep 0.1; done; iperf3 -c $SCMLINK_BASE -u -b 20M -t 300 -R > /dev/null");
        Http http = net.http("page").awaitHealth();
        Map<String, Http> both = Map.of("net", http);
        assertAlerts(both, () -> null);
        Files.createFile(folder.resolve("flood"));
        http.awaitMetric("packets_expired_total", expired -> expired > 0);
        String down = ",link=\"cell\",direction=\"down\"";
        assertAlerts(both, () -> null, "DroppingPackets" + down, "LatePackets" + down);
    }

    @Test
    void netNamesTheDirectionThatLosesPackets() throws Exception {
        Program net = net(
                "--set link.delay_ms=150 --set link.adapt=false --set link.harq=none --set link.feedback_delay_frames= --set link.fec=none --set channel.doppler_hz=100 --set channel.snr_db=inf",
                "",
                "ping -q -i 0.02 $SCMLINK_BASE");
        Http http = net.http("page").awaitHealth();
        String down = ",direction=\"down\"";
        assertAlerts(
                Map.of("net", http),
                () -> http.request("PATCH /down/scenario", "{\"channel.snr_db\": 0}"),
                "LosingPackets" + down,
                "HighBer" + down);
    }
}
