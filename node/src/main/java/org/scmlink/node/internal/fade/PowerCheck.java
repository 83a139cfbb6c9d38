package org.scmlink.node.internal.fade;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAdder;
import org.scmlink.internal.text.Numbers;

/** Compares the input's power with the one that the SNR refers to. One thread feeds it; any may ask. */
final class PowerCheck {
    private static final double TOLERANCE_DB = 3;
    /** Short enough to lie within a burst, and long enough to even out a noise-like signal. */
    private static final int WINDOW = 16;
    /** A prime, so that no usual period of bursts hides between the windows. */
    private static final int STRIDE = 127;

    private final DoubleAdder powers = new DoubleAdder();
    private final DoubleAdder squaredPowers = new DoubleAdder();
    private int nextWindow;

    /** Takes the first samples of each antenna. */
    void observe(float[][] antennas, int count) {
        double sum = 0;
        double squares = 0;
        for (; nextWindow < count; nextWindow += STRIDE) {
            int from = Math.max(0, Math.min(nextWindow, count - WINDOW));
            int to = Math.min(count, from + WINDOW);
            double energy = 0;
            for (float[] pairs : antennas) {
                for (int i = 2 * from; i < 2 * to; i++) {
                    energy += (double) pairs[i] * pairs[i];
                }
            }
            double power = energy / (to - from);
            sum += power;
            squares += power * power;
        }
        nextWindow -= count;
        powers.add(sum);
        squaredPowers.add(squares);
    }

    /** Empty if either the mean power or that of the bursts fits. Weighting each window by its power leaves the pauses out. */
    Optional<String> warning(double meanPower, double stated) {
        double inBursts = squaredPowers.sum() / powers.sum();
        if (Math.abs(decibels(meanPower / stated)) <= TOLERANCE_DB
                || Math.abs(decibels(inBursts / stated)) <= TOLERANCE_DB) {
            return Optional.empty();
        }
        if (meanPower == 0) {
            return Optional.of("warning: the input is silent, so the output holds only what the channel adds");
        }
        boolean isBursty = decibels(inBursts / meanPower) > TOLERANCE_DB;
        double measured = isBursty ? inBursts : meanPower;
        return Optional.of(String.format(
                Locale.ROOT,
                "warning: the input power is %.3g%s, but the SNR refers to %s, so the true SNR differs by %+.1f dB; set --input-power to that, or to auto",
                measured,
                isBursty ? " in its bursts" : "",
                Numbers.brief(stated),
                decibels(measured / stated)));
    }

    private static double decibels(double ratio) {
        return 10 * Math.log10(ratio);
    }
}
