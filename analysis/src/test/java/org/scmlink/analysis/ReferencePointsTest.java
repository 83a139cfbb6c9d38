package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

/** Against scenarios computed by an independent double-precision model. */
class ReferencePointsTest {
    static Stream<Named<JsonNode>> points() {
        return Runs.reference("/reference-points.jsonl");
    }

    private static Settings settings(JsonNode point) {
        return Settings.fromTree(point.path("scenario"));
    }

    @ParameterizedTest
    @MethodSource("points")
    void berMatchesOnBothKernels(JsonNode point) {
        Settings settings = settings(point);
        Runs.assertBer(
                Runs.simulate(settings, 4_000_000, Kernel.VECTOR),
                Json.number(point.path("ber")),
                Json.number(point.path("ber_standard_error")));
        Counts scalar = Runs.simulate(settings, 300_001, Kernel.SCALAR);
        Runs.assertBer(scalar, Json.number(point.path("ber")), Json.number(point.path("ber_standard_error")));
        // By now the JIT has compiled the vector kernels, so this checks its code and not only the interpreter's.
        assertThat(Runs.simulate(settings, 300_001, Kernel.VECTOR).toBytes()).isEqualTo(scalar.toBytes());
    }

    @ParameterizedTest
    @MethodSource("points")
    void theoryMatches(JsonNode point) {
        if (!point.has("ber_union")) {
            assertThat(Theory.gap(settings(point))).get().asString().contains("suboptimal");
            return;
        }
        JsonNode theory = Json.tree(Theory.analyze(settings(point), 100_000, Kernel.VECTOR));
        assertThat(Json.number(theory.path("ber_union")))
                .isCloseTo(Json.number(point.path("ber_union")), withinPercentage(0.1));
        if (point.has("capacity")) {
            assertThat(Json.number(theory.path("capacity_approximation")))
                    .isCloseTo(Json.number(point.path("capacity_approximation")), withinPercentage(0.1));
            assertThat(Json.number(theory.path("capacity")))
                    .isCloseTo(
                            Json.number(point.path("capacity")),
                            within(4
                                    * Math.hypot(
                                            Json.number(theory.path("capacity_standard_error")),
                                            Json.number(point.path("capacity_standard_error")))));
            assertThat(Json.number(theory.path("capacity_lower_bound")))
                    .isLessThan(Json.number(point.path("capacity")));
        } else {
            assertThat(Json.number(theory.path("capacity"))).isNaN();
            assertThat(theory.path("ber_union_kind").asText()).isEqualTo("estimate");
        }
    }
}
