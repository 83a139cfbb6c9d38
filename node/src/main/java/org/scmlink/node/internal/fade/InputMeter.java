package org.scmlink.node.internal.fade;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import org.scmlink.node.internal.iq.Losses;

/** Measures what comes in, and silences what is no number. One thread feeds it; any may read its totals. */
final class InputMeter {
    private final Losses losses;
    private final DoubleAdder energy = new DoubleAdder();
    private final AtomicLong samples = new AtomicLong();

    InputMeter(Losses losses) {
        this.losses = losses;
    }

    void take(float[][] in, int count) {
        for (float[] pairs : in) {
            double sum = energy(pairs, count);
            energy.add(Double.isFinite(sum) ? sum : silenceNonNumbers(pairs, count));
        }
        samples.addAndGet(count);
    }

    /** Four sums at once hide the latency of the additions. */
    private static double energy(float[] pairs, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0; i + 3 < 2 * count; i += 4) {
            a += square(pairs[i]);
            b += square(pairs[i + 1]);
            c += square(pairs[i + 2]);
            d += square(pairs[i + 3]);
        }
        return a + b + c + d + (count % 2 == 0 ? 0 : square(pairs[2 * count - 2]) + square(pairs[2 * count - 1]));
    }

    private static double square(double part) {
        return part * part;
    }

    /** One would spread over all taps and antennas. Returns the energy of what is left. */
    private double silenceNonNumbers(float[] pairs, int count) {
        for (int i = 0; i < 2 * count; i += 2) {
            if (!Float.isFinite(pairs[i]) || !Float.isFinite(pairs[i + 1])) {
                pairs[i] = 0;
                pairs[i + 1] = 0;
                losses.add(1, "an input holds NaN or infinity, which was replaced by 0; check --format");
            }
        }
        return energy(pairs, count);
    }

    long samples() {
        return samples.get();
    }

    double energy() {
        return energy.sum();
    }
}
