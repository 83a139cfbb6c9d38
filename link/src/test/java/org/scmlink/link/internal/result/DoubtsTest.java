package org.scmlink.link.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.scenario.Settings;

class DoubtsTest {
    private static Counts uses(long uses) {
        Counts counts = new Counts();
        counts.add(Count.USES, uses);
        return counts;
    }

    /** The range is 0.45 of 15.625 kHz, which the drift reaches after 0.703 s, or 562,500 uses. */
    @Test
    void aDriftIsNamedOnceItHasLeftTheEstimatorsRange() {
        Settings drifting = Settings.parse(
                "channel: {fading: none, cfo_rate_hz_per_s: 1e4}\nreceiver: {csi: ls}\nlink: {waveform: ofdm, sample_rate_hz: 1e6}");
        assertThat(Doubts.of(drifting, uses(560_000))).isEmpty();
        assertThat(Doubts.of(drifting, uses(565_000)))
                .singleElement()
                .asString()
                .contains("channel.cfo_rate_hz_per_s");
        assertThat(Doubts.of(drifting.with("receiver.csi=given"), uses(565_000)))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SYMBOL_ERRORS, 950, 1", "OPPOSED_LLRS, 1000, 1", "SYMBOL_ERRORS, 510, 0"})
    void llrsOfTheWrongSignAreNamed(Count count, int wrong, int warnings) {
        Counts counts = uses(100);
        counts.add(Count.SYMBOL_BITS, 1000);
        counts.add(count, wrong);
        assertThat(Doubts.of(Settings.parse("receiver: {detector: external}"), counts))
                .hasSize(warnings)
                .allMatch(doubt -> doubt.contains("wrong sign"));
    }
}
