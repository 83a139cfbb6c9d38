package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.Scenario;
import org.scmlink.internal.alphabet.Modulation;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.path.FrameTransmitter;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.Settings;

class StagesTest {
    private static Frame transmit(Settings settings, byte[] payload, int bytes, long index) {
        Frame sent = Frame.sent(settings.format());
        sent.header.firstUse = index * settings.layout().frameUses();
        sent.header.payloadOffset = index * bytes;
        sent.header.uses = settings.layout().usesFor(bytes);
        sent.header.carry(settings.layout(), bytes);
        new FrameTransmitter(settings, Kernel.VECTOR).process(payload, sent);
        Frame received = Frame.received(settings.format());
        new FrameChannel(settings, Kernel.VECTOR).process(sent, received);
        return received;
    }

    @ParameterizedTest
    @ValueSource(strings = {"default.yaml", "mobile.yaml"})
    void blankingTheReferenceLeavesThePayloadUnchanged(String file) {
        Settings settings = Settings.of(Scenario.load(Path.of(System.getProperty("scmlink.root"), "config", file))
                .with("channel.snr_db=5"));
        byte[] payload = new byte[1000];
        new Random(1).nextBytes(payload);
        Frame frame = transmit(settings, payload, payload.length, 3);
        Counts honest = new Counts();
        byte[] first = Arrays.copyOf(receive(settings, frame, honest), payload.length);
        Arrays.fill(frame.reference.labels, (byte) 0);
        Arrays.fill(frame.reference.payload, (byte) 0);
        Arrays.fill(frame.reference.probes, 0);
        Counts blind = new Counts();
        assertThat(Arrays.copyOf(receive(settings, frame, blind), payload.length))
                .isEqualTo(first)
                .isNotEqualTo(payload);
        assertThat(blind.bitErrors()).isGreaterThan(honest.bitErrors());
    }

    @Property(seed = "1", tries = 60)
    void countedErrorsAreTheDifferingBitsAtAnyLength(
            @ForAll @IntRange(min = 1, max = 200) int bytes,
            @ForAll Modulation modulation,
            @ForAll("codes") String fec,
            @ForAll boolean pilots) {
        Settings settings = Settings.parse("scheme: {modulation: %s}\nchannel: {snr_db: -5}\nlink: {fec: %s%s}"
                .formatted(modulation, fec, pilots ? ", pilot_uses: 7, pilot_period: 20" : ""));
        byte[] payload = new byte[bytes];
        Counts counts = new Counts();
        byte[] output = receive(settings, transmit(settings, payload, bytes, 1), counts);
        assertThat(fec.equals("none") ? counts.bitErrors() : counts.get(Count.DECODED_ERRORS))
                .isEqualTo(BitSet.valueOf(Arrays.copyOf(output, bytes)).cardinality());
        assertThat(counts.bits()).isEqualTo(settings.layout().code().codedBits(8 * bytes));
    }

    @Provide
    Arbitrary<String> codes() {
        return Arbitraries.of(
                "none", "conv-1/2", "conv-2/3", "conv-3/4", "ldpc", "ldpc, info_bits: 77, code_rate: 0.2");
    }

    @Test
    void zerosHaveTheBerOfRandomBits() {
        Settings settings = Settings.of(Scenario.builtIn());
        int bytes = settings.layout().fullPayloadBytes();

        Counts counts = new Counts();
        for (int index = 0; index < 200; index++) {
            receive(settings, transmit(settings, new byte[bytes], bytes, index), counts);
        }
        Runs.assertBer(counts, 0.0042936, 1.8763e-5);
    }

    /** Published numbers must stay reproducible, so a seed's counts are pinned. */
    @ParameterizedTest
    @CsvSource({"default.yaml, 3180", "nakagami.yaml, 2436", "error-floor.yaml, 2742", "mobile.yaml, 1694"})
    void releasedCountsNeverChange(String file, long errors) {
        assertThat(Simulation.run(
                                Scenario.load(Path.of(System.getProperty("scmlink.root"), "config", file)),
                                100_000,
                                Kernel.AUTO)
                        .bitErrors())
                .isEqualTo(errors);
    }

    static byte[] receive(Settings settings, Frame frame, Counts counts) {
        FrameReceiver receiver = new FrameReceiver(settings, Kernel.VECTOR);
        receiver.receive(frame.baseband());
        Receivers.scorer(settings).score(frame, receiver, counts);
        byte[] payload = new byte[settings.format().packedCapacity()];
        receiver.descramble(frame.header, payload);
        return payload;
    }
}
