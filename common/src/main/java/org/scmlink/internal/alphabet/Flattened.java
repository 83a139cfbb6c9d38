package org.scmlink.internal.alphabet;

/** The vectors of a label's T uses, as one use of M · T layers. */
record Flattened(Alphabet whole) implements Alphabet {
    @Override
    public String name(String modulation) {
        return whole.name(modulation);
    }

    @Override
    public int layers() {
        return whole.layers() * whole.usesPerLabel();
    }

    @Override
    public int bits() {
        return whole.bits();
    }

    @Override
    public int spatialBits() {
        return whole.spatialBits();
    }

    @Override
    public void vector(int label, double[] out) {
        whole.vector(label, out);
    }
}
