package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.internal.Fields;
import org.scmlink.internal.Json;
import org.scmlink.internal.Resources;
import org.scmlink.internal.count.Counts;
import org.scmlink.internal.scenario.Settings;

/** Against scenarios computed by an independent double-precision model. */
class ReferencePointsTest {
    static Stream<Named<Fields>> points() {
        return Resources.text(ReferencePointsTest.class, "/reference-points.jsonl")
                .lines()
                .map(Json::parse)
                .map(point -> Named.of(point.text("name"), point));
    }

    private static Settings settings(Fields point) {
        return Settings.parse(Json.write(point.object("scenario").map()));
    }

    @ParameterizedTest
    @MethodSource("points")
    void berMatchesOnBothKernels(Fields point) {
        Settings settings = settings(point);
        Runs.assertBer(
                Runs.simulate(settings, 4_000_000, Kernel.VECTOR),
                point.number("ber"),
                point.number("ber_standard_error"));
        Counts scalar = Runs.simulate(settings, 300_001, Kernel.SCALAR);
        Runs.assertBer(scalar, point.number("ber"), point.number("ber_standard_error"));
        // By now the JIT has compiled the vector kernels, so this checks its code and not only the interpreter's.
        assertThat(Runs.simulate(settings, 300_001, Kernel.VECTOR).toMap()).isEqualTo(scalar.toMap());
    }

    @ParameterizedTest
    @MethodSource("points")
    void theoryMatches(Fields point) {
        if (!point.has("ber_union")) {
            assertThat(Theory.gap(settings(point))).get().asString().contains("suboptimal");
            return;
        }
        Fields theory = new Fields(Theory.analyze(settings(point), 100_000, Kernel.VECTOR));
        assertThat(theory.number("ber_union")).isCloseTo(point.number("ber_union"), withinPercentage(0.1));
        if (point.has("capacity")) {
            assertThat(theory.number("capacity_approximation"))
                    .isCloseTo(point.number("capacity_approximation"), withinPercentage(0.1));
            assertThat(theory.number("capacity"))
                    .isCloseTo(
                            point.number("capacity"),
                            within(4
                                    * Math.hypot(
                                            theory.number("capacity_standard_error"),
                                            point.number("capacity_standard_error"))));
            assertThat(theory.number("capacity_lower_bound")).isLessThan(point.number("capacity"));
        } else {
            assertThat(theory.number("capacity")).isNaN();
            assertThat(theory.text("ber_union_kind")).isEqualTo("estimate");
        }
    }
}
