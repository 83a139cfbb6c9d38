package org.scmlink.transmitter.internal.encoder;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.scmlink.internal.Resources;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.internal.code.LdpcGraph;
import org.scmlink.internal.text.Json;
import org.scmlink.internal.tile.Labels;

class LdpcEncoderTest {
    private static byte[] encode(LdpcCode code, byte[] information) {
        byte[] bits = Arrays.copyOf(information, Labels.bytes(code.sentBits()) + Labels.SLACK);
        new LdpcEncoder(code, bits.length).encode(bits, code.informationBits());
        return bits;
    }

    static Stream<JsonNode> words() {
        return Resources.text(LdpcEncoderTest.class, "/ldpc-words.jsonl")
                .lines()
                .map(line -> Json.read(line, JsonNode.class));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("words")
    void wordsEqualThoseOfAnIndependentEncoder(JsonNode word) {
        int k = word.path("info_bits").asInt();
        int e = word.path("sent_bits").asInt();
        LdpcCode code = LdpcCode.of(k, (double) k / e, word.path("label_bits").asInt(), 1);
        assertThat(List.of(code.sentBits(), code.graph().number(), code.graph().z()))
                .containsExactly(
                        e, word.path("base_graph").asInt(), word.path("z").asInt());
        assertThat(HexFormat.of()
                        .formatHex(
                                encode(
                                        code,
                                        HexFormat.of()
                                                .parseHex(word.path("info").asText())),
                                0,
                                e / 8))
                .isEqualTo(word.path("sent").asText().substring(0, e / 8 * 2));
    }

    @Test
    void everyLiftingSatisfiesAllItsChecks() {
        assertThat(LdpcGraph.liftings().count()).isEqualTo(51);
        Random random = new Random(1);
        LdpcGraph.liftings()
                .forEach(z -> IntStream.of(1, 2)
                        .mapToObj(number -> LdpcGraph.of(number, z))
                        .forEach(graph -> {
                            // Three fillers, and the whole buffer on air.
                            int k = graph.systematicColumns() * z - 3;
                            int parityStart = graph.systematicColumns() * z;
                            byte[] information = new byte[Labels.bytes(k)];
                            random.nextBytes(information);
                            byte[] sent = encode(
                                    new LdpcCode(graph, k, k - 2 * z + graph.rows() * z, 1, 0.5, 1, null), information);
                            IntUnaryOperator bit = place -> place < 2 * z
                                    ? Labels.bit(information, place)
                                    : place < k
                                            ? Labels.bit(sent, place - 2 * z)
                                            : place < parityStart ? 0 : Labels.bit(sent, place - 3 - 2 * z);
                            assertThat(IntStream.range(0, graph.rows() * z)
                                            .filter(check -> IntStream.range(0, graph.degree(check / z))
                                                                    .map(edge -> bit.applyAsInt(graph.column(
                                                                                            check / z, edge)
                                                                                    * z
                                                                            + (check + graph.shift(check / z, edge))
                                                                                    % z))
                                                                    .sum()
                                                            % 2
                                                    != 0))
                                    .as("graph %d, Z = %d", graph.number(), z)
                                    .isEmpty();
                        }));
    }
}
