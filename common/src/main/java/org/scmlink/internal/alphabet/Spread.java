package org.scmlink.internal.alphabet;

import java.util.Optional;

/** A scheme that is built for M · T positions, of which position p is antenna p mod M of use ⌊p / M⌋. */
record Spread(Alphabet positions, int usesPerLabel) implements Alphabet {

    @Override
    public String name(String modulation) {
        return positions.name(modulation) + " over " + usesPerLabel + " uses";
    }

    @Override
    public int layers() {
        return positions.layers() / usesPerLabel;
    }

    @Override
    public Optional<Constellation> modulation() {
        return positions.modulation();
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
        for (int part = 0; part < 2 * positions.layers(); part++) {
            out[part] *= gain;
        }
    }

    @Override
    public Optional<Stacking> stacking() {
        return Optional.of(Stacking.of(this, positions, Math.sqrt(usesPerLabel)));
    }

    @Override
    public double[][] covariance() {
        double[][] whole = positions.covariance();
        double[][] mean = new double[layers()][layers()];
        for (int row = 0; row < whole.length; row++) {
            for (int k = 0; k < layers(); k++) {
                mean[row % layers()][k] += whole[row][row - row % layers() + k];
            }
        }
        return mean;
    }
}
