package org.scmlink.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.simulation.SimulatedLink;
import org.scmlink.internal.tile.Labels;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.scenario.Settings;

/** An LLR of size l promises that its sign is wrong with the chance 1 / (1 + e^l). */
class LlrMeaningTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "scheme: {type: vblast, tx_antennas: 4, modulation: 16qam}\nchannel: {snr_db: 16}\nreceiver: {detector: mmse-sic}",
                "scheme: {type: vblast, tx_antennas: 3, modulation: 8psk}\nchannel: {snr_db: 12}\nreceiver: {detector: mmse-sic}",
                "scheme: {type: sm, tx_antennas: 2}\nchannel: {snr_db: 8, rx_antennas: 2}\nlink: {precoding: zf, array_antennas: 3}",
                "scheme: {type: dsm, tx_antennas: 2, modulation: qpsk}\nchannel: {snr_db: 8, rx_antennas: 2, coherence_uses: 64}\nreceiver: {csi: differential}\nlink: {frame_uses: 64}"
            })
    void llrsPromiseAboutTheErrorsThatComeOfThem(String scenario) {
        double[] promisedAndWrong = new double[2];
        new Job(Settings.parse(scenario), Method.MONTE_CARLO)
                .simulator(Kernel.VECTOR, new SimulatedLink.Observer() {
                    @Override
                    public boolean needsLlrs() {
                        return true;
                    }

                    @Override
                    public void observe(Frame sent, Frame received, FrameChannel channel, FrameReceiver receiver) {
                        for (int bit = 0; bit < sent.header.countedBits; bit++) {
                            float llr = receiver.llrs()[bit];
                            promisedAndWrong[0] += 1 / (1 + Math.exp(Math.abs(llr)));
                            promisedAndWrong[1] += (llr < 0) == (Labels.bit(sent.reference.labels, bit) == 1) ? 0 : 1;
                        }
                    }
                })
                .run(0, 32_768);
        assertThat(promisedAndWrong[1]).isGreaterThan(1000);
        assertThat(promisedAndWrong[1] / promisedAndWrong[0]).isBetween(0.75, 1.25);
    }
}
