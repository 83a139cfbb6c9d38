package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.Settings;

@Tag("system")
class LiveControlIT extends WholeLink {
    private static final String CHANGE = "{\"channel\":{\"snr_db\":3}}";

    @Test
    void changesTakeEffectWhereTheySayAndAScheduleRepeatsThem() throws Exception {
        Program link = run("--duration forever --rate 3e5");
        Http receiver = link.http("receiver").awaitFlow();
        Fields first = scmlink("set --json channel.snr_db=10 channel.fading=rayleigh --http-port "
                        + link.http("transmitter").port())
                .result();
        receiver.awaitFlow();
        Http.Reply refused = receiver.patch("{\"channel\":{\"snr_db\":0,\"rx_correlation\":7}}");
        assertThat(refused.status()).isEqualTo(400);
        assertThat(refused.body()).contains("rx_correlation");
        assertThat(scmlink("set scheme.modulation=qpsk --http-port " + receiver.port())
                        .failure(2))
                .contains("cannot change on a running link");
        assertThat(receiver.patch(CHANGE, "Origin: http://example.test").status())
                .isEqualTo(403);
        assertThat(receiver.patch(CHANGE, "Host: example.test").status()).isEqualTo(403);
        Fields second = Fields.parse(link.http("channel")
                .patch("{\"receiver\":{\"detector\":\"suboptimal\",\"candidates\":1}}")
                .body());
        receiver.awaitFlow();
        for (String role : List.of("transmitter", "channel", "receiver")) {
            assertThat(link.http(role).metric("snr_db")).isEqualTo(10);
            assertThat(link.http(role).get("/scenario").body()).contains("suboptimal", "rayleigh");
        }
        receiver.awaitMetric(
                "received_snr_db",
                snr -> Math.abs(snr
                                - Settings.parse(Json.write(
                                                second.object("scenario").map()))
                                        .receivedSnrDb())
                        < 0.3);
        link.signal("TERM");
        Fields result = link.result();
        assertThat(result.objects("changes").stream().map(change -> change.count("at_use")))
                .containsExactly(first.count("at_use"), second.count("at_use"));

        String schedule = "--set schedule=" + Json.write(result.list("changes")) + " --uses " + result.count("uses");
        assertSameCounts(scmlink("sweep --json " + schedule).result(), result);
        assertSameCounts(run(schedule).result(), result);
    }

    @Test
    void theTokenGuardsDataAndControlAndIsNeverShown() throws Exception {
        String secret = "a-test-secret";
        Nodes nodes = new Nodes("");
        try (Relay relay = new Relay(nodes.receiverPort)) {
            environment.put("SCMLINK_TOKEN", secret);
            Program receiver = nodes.receiver("");
            Program channel = nodes.channel(relay.port(), "");
            environment.put("SCMLINK_TOKEN", "a\tguess");
            assertThat(scmlink("set seed=1 --http-port "
                                    + receiver.http("receiver").port())
                            .failure(2))
                    .contains("printable")
                    .doesNotContain("guess");
            environment.put("SCMLINK_TOKEN", "a-guess");
            assertThat(nodes.transmitter("").failure(2)).contains("SCMLINK_TOKEN");
            assertThat(channel.http("channel").metric("frames_rejected_total")).isOne();
            environment.put("SCMLINK_TOKEN", secret);
            Program transmitter = nodes.transmitter("--duration forever");
            Http control = receiver.http("receiver").awaitFlow();
            assertThat(control.patch(CHANGE).status()).isEqualTo(401);
            assertThat(control.patch(CHANGE, "Authorization: Bearer a-guess").status())
                    .isEqualTo(401);
            assertThat(control.patch(CHANGE, "Authorization: bearer " + secret).status())
                    .isEqualTo(200);
            assertThat(scmlink("set channel.snr_db=4 --http-port " + control.port())
                            .exits(0)
                            .out())
                    .contains("took effect at use");
            assertThat(relay.seen()).contains("proof").doesNotContain(secret);
            for (Program node : List.of(transmitter, channel, receiver)) {
                assertThat(node.err() + node.process.info().commandLine().orElseThrow())
                        .doesNotContain(secret);
            }
        }
    }

    @Test
    void aRateOutOfReachShowsAsLag() throws Exception {
        assertThat(run("--duration forever --rate 1e11")
                        .http("transmitter")
                        .awaitMetric("pacing_lag_seconds", lag -> lag > 0.5)
                        .metric("frames_total"))
                .isPositive();
    }

    @Test
    void theTheoryIsAMetricThoughNoOneHasOpenedThePage() throws Exception {
        Http receiver = run("--duration forever --rate 1e4").http("receiver");
        assertThat(receiver.awaitMetric("theory_bit_error_ratio", ber -> ber > 0)
                        .metric("theory_bit_error_ratio"))
                .isCloseTo(4.64e-3, within(5e-6));
        receiver.patch(CHANGE);
        receiver.awaitMetric("theory_bit_error_ratio", ber -> ber > 0.1);
    }
}
