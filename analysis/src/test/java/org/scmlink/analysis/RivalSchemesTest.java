package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

class RivalSchemesTest {
    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-schemes.jsonl");
    }

    @ParameterizedTest
    @MethodSource("points")
    @Tag("system")
    void berMatchesTheIndependentModelOnBothKernels(JsonNode point) {
        Settings settings = Settings.fromTree(point.path("scenario"));
        Runs.assertBer(
                Runs.simulate(settings, 2_000_000, Kernel.VECTOR),
                point.path("ber").asDouble(),
                point.path("ber_standard_error").asDouble());
        Settings real = settings.with(
                "link.fec=conv-1/2",
                "link.pilot_uses=" + settings.txAntennas(),
                "link.pilot_period=50",
                "channel.coherence_uses=50",
                "receiver.csi=lmmse");
        Counts coded = Runs.simulate(real, 30_001, Kernel.VECTOR);
        assertThat(coded.toBytes())
                .isEqualTo(Runs.simulate(real, 30_001, Kernel.SCALAR).toBytes());
        assertThat(coded.ratio(Count.DECODED_ERRORS, Count.DECODED_BITS)).isLessThan(coded.ber() / 3);
    }

    /** Each QPSK stream sees N − M + 1 Rayleigh branches, at 1/M of the power and half of that for a bit. */
    @ParameterizedTest
    @CsvSource({"2, 2, 20, 1e6", "3, 5, 10, 1e6", "16, 17, 25, 1e5", "4, 4, 55, 5e6"})
    void zeroForcingMatchesItsClosedForm(int tx, int rx, double snrDb, double uses) {
        Runs.assertBer(
                Runs.simulate(
                        "scheme: {type: vblast, tx_antennas: %d, modulation: qpsk}\nchannel: {rx_antennas: %d, snr_db: %s}\nreceiver: {detector: zf}"
                                .formatted(tx, rx, snrDb),
                        (long) uses),
                Runs.rayleighBer(snrDb - 10 * Math.log10(2 * tx), rx - tx + 1),
                0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"channel.snr_db=14", "channel.csi_error_variance=0.01"})
    void aSchemeWrittenOutAsVectorsIsTheSameScheme(String set) {
        Settings original = Settings.of(Scenario.builtIn().with(set));
        Settings listed = original.with(
                "scheme.type=vectors",
                "scheme.vectors="
                        + Json.write(IntStream.range(0, 128)
                                .mapToObj(original.alphabet()::texts)
                                .toList()));
        // The same seed gives the same bits, fading and noise, so only rounding can tell them apart.
        assertThat(Runs.simulate(listed, 200_000, Kernel.VECTOR).ber())
                .isCloseTo(Runs.simulate(original, 200_000, Kernel.VECTOR).ber(), withinPercentage(0.1));
        assertThat(listed.receivedSnrDb()).isCloseTo(original.receivedSnrDb(), within(1e-6));
        assertThat(Theory.analyze(listed, 1000, Kernel.VECTOR))
                .usingRecursiveComparison()
                .ignoringFields("scenario")
                .withEqualsForType((a, b) -> a.equals(b) || Math.abs(a / b - 1) < 1e-4, Double.class)
                .isEqualTo(Theory.analyze(original, 1000, Kernel.VECTOR));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type: qsm, tx_antennas: 5",
                "type: gsm, tx_antennas: 4, active_antennas: 2, symbols: per-antenna, modulation: custom, constellation: [1, 2+1j]"
            })
    void theCovarianceIsThatOfTheListedVectors(String scheme) {
        Alphabet alphabet = Settings.parse("scheme: {" + scheme + "}").alphabet();
        Alphabet listed = Settings.parse("scheme: {type: vectors, vectors: "
                        + Json.write(IntStream.range(0, 1 << alphabet.bits())
                                .mapToObj(alphabet::texts)
                                .toList()) + "}")
                .alphabet();
        IntStream.range(0, alphabet.layers())
                .forEach(m ->
                        assertThat(alphabet.covariance()[m]).containsExactly(listed.covariance()[m], within(1e-6)));
    }
}
