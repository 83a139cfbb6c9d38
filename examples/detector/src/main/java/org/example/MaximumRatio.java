package org.example;

import java.util.Optional;
import org.scmlink.DetectorPlugin;
import org.scmlink.InputException;
import org.scmlink.SampleBlock;
import org.scmlink.Scenario;

/** Maximum-ratio combining for SM: first the antenna whose channel matches r best, and then its nearest symbol. */
public final class MaximumRatio implements DetectorPlugin {
    @Override
    public String name() {
        return "mrc";
    }

    @Override
    public Decider create(Scenario scenario) {
        if (!scenario.get("scheme.type", String.class).equals(Optional.of("sm"))) {
            throw new InputException("it needs scheme.type=sm");
        }
        SampleBlock vectors = scenario.alphabet();
        int antennas = 1 << scenario.spatialBits();
        int symbols = vectors.length() / antennas;
        return (received, csi, use) -> {
            int label = 0;
            double bestMatch = -1;
            for (int m = 0; m < antennas; m++) {
                double re = 0;
                double im = 0;
                double energy = Double.MIN_NORMAL;
                for (int n = 0, h = m * received.streams(); n < received.streams(); n++, h++) {
                    re += csi.re(h, use) * received.re(n, use) + csi.im(h, use) * received.im(n, use);
                    im += csi.re(h, use) * received.im(n, use) - csi.im(h, use) * received.re(n, use);
                    energy += csi.re(h, use) * csi.re(h, use) + csi.im(h, use) * csi.im(h, use);
                }
                if ((re * re + im * im) / energy > bestMatch) {
                    bestMatch = (re * re + im * im) / energy;
                    label = m * symbols + nearest(vectors, symbols, re / energy, im / energy);
                }
            }
            return label;
        };
    }

    /** The first labels send each symbol on the first antenna. */
    private static int nearest(SampleBlock vectors, int symbols, double re, double im) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int symbol = 0; symbol < symbols; symbol++) {
            double distance = Math.pow(re - vectors.re(0, symbol), 2) + Math.pow(im - vectors.im(0, symbol), 2);
            best = distance < least ? symbol : best;
            least = Math.min(least, distance);
        }
        return best;
    }
}
