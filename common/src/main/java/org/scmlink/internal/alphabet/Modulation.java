package org.scmlink.internal.alphabet;

/** The standard constellations, each with mean energy 1. QAM labels follow 3GPP TS 38.211; PSK labels are Gray-coded. */
public enum Modulation {
    NONE("none", 0),
    BPSK("bpsk", 1),
    QPSK("qpsk", 2),
    QAM8("8qam", 3),
    QAM16("16qam", 4),
    QAM32("32qam", 5),
    QAM64("64qam", 6),
    QAM128("128qam", 7),
    QAM256("256qam", 8),
    QAM1024("1024qam", 10),
    PSK8("8psk", 3),
    PSK16("16psk", 4),
    PSK32("32psk", 5),
    PSK64("64psk", 6);

    private final String label;
    private final int bits;

    Modulation(String label, int bits) {
        this.label = label;
        this.bits = bits;
    }

    public int bits() {
        return bits;
    }

    public int size() {
        return 1 << bits;
    }

    /** Whether the points lie on a circle rather than on a rectangular grid. */
    public boolean isCircular() {
        return label.endsWith("psk") && bits > 2;
    }

    public int inPhaseLevels() {
        return 1 << ((bits + 1) / 2);
    }

    public int quadratureLevels() {
        return 1 << (bits / 2);
    }

    /** The distance between neighbours on the grid. */
    public double spacing() {
        int i = inPhaseLevels();
        int q = quadratureLevels();
        return bits == 0 ? 1 : 2 / Math.sqrt((i * i + q * q - 2) / 3.0);
    }

    public double re(int symbol) {
        if (this == NONE) {
            return 1;
        }
        return isCircular() ? StrictMath.cos(angle(symbol)) : level(symbol, 0) * spacing() / 2;
    }

    public double im(int symbol) {
        return isCircular() ? StrictMath.sin(angle(symbol)) : level(symbol, 1) * spacing() / 2;
    }

    private double angle(int symbol) {
        int step = 0;
        for (int rest = symbol; rest != 0; rest >>= 1) {
            step ^= rest;
        }
        return 2 * Math.PI * step / size();
    }

    /** The odd integer that every second bit, from {@code position} on, selects. */
    private int level(int symbol, int position) {
        if (position >= bits) {
            return 0;
        }
        int sign = 1 - 2 * ((symbol >> (bits - 1 - position)) & 1);
        return sign * ((1 << ((bits - 1 - position) / 2)) - level(symbol, position + 2));
    }

    @Override
    public String toString() {
        return label;
    }
}
