package org.scmlink.internal.alphabet;

import java.util.Optional;
import java.util.stream.IntStream;

/** A scheme that is built for M · T positions, of which position p is antenna p mod M of use ⌊p / M⌋. */
record Spread(Alphabet positions, int usesPerLabel) implements Alphabet {
    @Override
    public String name() {
        return positions.name() + " over " + usesPerLabel + " uses";
    }

    @Override
    public int antennas() {
        return positions.antennas() / usesPerLabel;
    }

    @Override
    public int bits() {
        return positions.bits();
    }

    @Override
    public int spatialBits() {
        return positions.spatialBits();
    }

    @Override
    public void vector(int label, double[] out) {
        positions.vector(label, out);
        double gain = Math.sqrt(usesPerLabel);
        for (int part = 0; part < 2 * positions.antennas(); part++) {
            out[part] *= gain;
        }
    }

    @Override
    public Optional<Stacking> stacking() {
        return Optional.of(new Stacking(
                positions,
                IntStream.range(0, positions.antennas())
                        .mapToObj(position -> new Stacking.Term(
                                position, position / antennas(), position % antennas(), Math.sqrt(usesPerLabel), 0))
                        .toList(),
                false));
    }

    @Override
    public double[][] covariance() {
        double[][] whole = positions.covariance();
        double[][] mean = new double[antennas()][antennas()];
        for (int row = 0; row < whole.length; row++) {
            for (int k = 0; k < antennas(); k++) {
                mean[row % antennas()][k] += whole[row][row - row % antennas() + k];
            }
        }
        return mean;
    }
}
