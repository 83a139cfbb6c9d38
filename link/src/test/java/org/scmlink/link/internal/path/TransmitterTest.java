package org.scmlink.link.internal.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.Kernel;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Constellation;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.code.Interleaver;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.transmitter.Mapper;
import org.scmlink.transmitter.internal.encoder.ConvolutionalEncoder;
import org.scmlink.transmitter.internal.pattern.Prbs;

class TransmitterTest {
    @ParameterizedTest
    @CsvSource({
        "7,6,fe041851e459d4fa",
        "9,5,ff83df1732094ed1",
        "11,9,ffe00c078331fec0",
        "15,14,0001fffbffe7ffaf",
        "20,3,fffff1c71c8dc8d2",
        "23,18,000001ffff83ffe0",
        "31,28,00000001ffffffe3"
    })
    void prbsStartsAsKnownAndKeepsItsRecurrenceFromAnyOffset(int order, int tap, String start) {
        byte[] bytes = new byte[10_000];
        new Prbs(order).fill(0, bytes, bytes.length);
        assertThat(HexFormat.of().formatHex(bytes, 0, 8)).isEqualTo(start);
        int inverted = 1 - Labels.bit(bytes, 0);
        assertThat(IntStream.range(order, 8 * bytes.length))
                .allMatch(k ->
                        Labels.bit(bytes, k) == (Labels.bit(bytes, k - order) ^ Labels.bit(bytes, k - tap) ^ inverted));
        Prbs jumping = new Prbs(order);
        for (int offset : new int[] {7001, 3, 5000, 5100}) {
            byte[] part = new byte[100];
            jumping.fill(offset, part, part.length);
            assertThat(part).isEqualTo(Arrays.copyOfRange(bytes, offset, offset + part.length));
        }
    }

    /** The examples of IEEE 802.11, Annex G. */
    @ParameterizedTest
    @CsvSource({
        "HALF,b13000,d1a1023e7000",
        "THREE_QUARTERS,6c19898f6821f4a5614fd7ae240cf33ae4bc,2b08a1f09db59a1d4afbe8c28fc0c873c043e019e0d3ebb2"
    })
    void encoderGivesTheKnownAnswers(ConvolutionalCode fec, String input, String expected) {
        byte[] information = HexFormat.of().parseHex(input);
        byte[] onAir = Arrays.copyOf(information, 64);
        new ConvolutionalEncoder(fec, information.length).encode(onAir, 8 * information.length);
        int bits = 8 * information.length;
        int[] outputs = new Interleaver(fec, bits).outputs(bits);
        int[] inOrder = Arrays.stream(outputs).sorted().toArray();
        byte[] coded = new byte[64];
        for (int position = 0; position < outputs.length; position++) {
            Labels.flipBit(coded, Arrays.binarySearch(inOrder, outputs[position]), Labels.bit(onAir, position));
        }
        assertThat(HexFormat.of().formatHex(coded)).startsWith(expected);
    }

    @ParameterizedTest
    @CsvSource({"7,3,16qam", "64,5,8psk", "33,2,none"})
    void mapperPutsTheScaledSymbolOnTheActiveAntennas(int antennas, int bits, String modulation) {
        Scenario scenario = Scenario.builtIn()
                .with(
                        "scheme.tx_antennas=" + antennas,
                        "scheme.spatial_bits=" + bits,
                        "scheme.modulation=" + modulation);
        Settings settings = Settings.of(scenario);
        Constellation symbols = settings.patterns().symbols();
        int[] labels = new Random(1).ints(131, 0, 1 << scenario.bitsPerUse()).toArray();
        for (Kernel kernel : List.of(Kernel.VECTOR, Kernel.SCALAR)) {
            SampleBlock sent = new SampleBlock(antennas, labels.length);
            new Mapper(scenario, kernel).map(labels, sent);
            for (int use = 0; use < labels.length; use++) {
                int index = labels[use] / symbols.size();
                for (int m = 0; m < antennas; m++) {
                    double gain = ((settings.patterns().codebook().word(index) >>> m) & 1)
                            / Math.sqrt(settings.patterns().codebook().weight(index));
                    assertThat((double) sent.re(m, use))
                            .isCloseTo(gain * symbols.re(labels[use] % symbols.size()), within(1e-7));
                    assertThat((double) sent.im(m, use))
                            .isCloseTo(gain * symbols.im(labels[use] % symbols.size()), within(1e-7));
                }
            }
        }
    }

    @Test
    void aBlockOfTheWrongShapeIsRefused() {
        assertThatThrownBy(() -> new Mapper(Scenario.builtIn(), Kernel.AUTO).map(new int[10], new SampleBlock(7, 9)))
                .hasMessageContaining("at least 10");
    }
}
