package org.scmlink.node.internal.receiver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Patterns;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.scenario.Settings;

/**
 * A look into one frame, for the dashboard's pictures.
 *
 * @param points the real and imaginary part of equalised symbols, each with a 1 if its label was wrong
 * @param patterns the active antennas that were sent and detected
 * @param response on OFDM, the frequency of some subcarriers, each with the gain in decibels from the first transmit antenna to up to four receive antennas
 */
record FrameSample(
        List<List<Double>> points,
        Set<List<Double>> ideal,
        List<List<String>> patterns,
        List<List<Double>> response,
        List<Confusion> confusion) {
    /** How often a sent pattern was taken for each pattern, in all frames sampled since the settings last changed. */
    record Confusion(String pattern, List<Long> takenFor) {}

    private static final int MOST_CONFUSED_BITS = 5;
    static final FrameSample NONE = new FrameSample(List.of(), Set.of(), List.of(), List.of(), List.of());

    private static final int POINTS = 400;
    private static final int PATTERNS = 48;
    private static final int MOST_IDEAL_POINTS = 1024;

    /** Call it right after the stage has processed the frame. */
    static FrameSample of(Frame frame, FrameReceiver stage, Settings settings, FrameSample earlier) {
        Alphabet alphabet = settings.layouts().get(frame.header.mode).alphabet();
        FrameSample sample = new FrameSample(
                new ArrayList<>(),
                new LinkedHashSet<>(),
                new ArrayList<>(),
                response(stage, settings),
                confusion(frame, stage, alphabet, earlier.confusion));
        for (int dataUse = 0; dataUse < Math.min(POINTS, frame.header.countedBits / alphabet.bits()); dataUse++) {
            Complex[] sent = vector(alphabet, frame.reference.labels, dataUse);
            Complex[] decided = vector(alphabet, stage.labels(), dataUse);
            int use = settings.layouts().get(frame.header.mode).useOfLabel(dataUse);
            sample.addSymbol(
                    alphabet,
                    Arrays.copyOf(decided, alphabet.antennas()),
                    stage.estimateAt(use),
                    stage.receivedAt(use),
                    Arrays.equals(sent, decided),
                    dataUse);
            if (dataUse < PATTERNS) {
                sample.patterns.add(List.of(pattern(sent), pattern(decided)));
            }
        }
        alphabet.patterns()
                .map(Patterns::symbols)
                .or(alphabet::streams)
                .ifPresent(symbols -> IntStream.range(0, Math.min(MOST_IDEAL_POINTS, symbols.size()))
                        .forEach(symbol ->
                                sample.ideal.add(List.of(rounded(symbols.re(symbol)), rounded(symbols.im(symbol))))));
        return sample;
    }

    private static List<Confusion> confusion(
            Frame frame, FrameReceiver stage, Alphabet alphabet, List<Confusion> earlier) {
        if (alphabet.spatialBits() == 0 || alphabet.spatialBits() > MOST_CONFUSED_BITS) {
            return List.of();
        }
        int symbolBits = alphabet.bits() - alphabet.spatialBits();
        long[][] counts = new long[1 << alphabet.spatialBits()][1 << alphabet.spatialBits()];
        for (int use = 0; use < frame.header.countedBits / alphabet.bits(); use++) {
            counts[Labels.label(frame.reference.labels, use, alphabet.bits()) >>> symbolBits][
                    Labels.label(stage.labels(), use, alphabet.bits()) >>> symbolBits]++;
        }
        return IntStream.range(0, counts.length)
                .mapToObj(sent -> new Confusion(
                        pattern(samples(alphabet, parts -> alphabet.vector(sent << symbolBits, parts))),
                        IntStream.range(0, counts.length)
                                .mapToObj(taken -> counts[sent][taken]
                                        + (earlier.isEmpty()
                                                ? 0
                                                : earlier.get(sent).takenFor.get(taken)))
                                .toList()))
                .toList();
    }

    private static List<List<Double>> response(FrameReceiver stage, Settings settings) {
        Waveform waveform = settings.layout().waveform();
        if (!waveform.hasSubcarriers()) {
            return List.of();
        }
        return IntStream.iterate(
                        0, use -> use < waveform.usesPerSymbol(), use -> use + waveform.usesPerSymbol() / POINTS + 1)
                .mapToObj(use -> {
                    float[] h = stage.estimateAt(settings.layout().pilotUses() + use);
                    return Stream.concat(
                                    Stream.of((double) waveform.frequency(use)),
                                    IntStream.range(0, Math.min(4, settings.rxAntennas()))
                                            .mapToObj(n -> rounded(10
                                                    * Math.log10(
                                                            1e-6 + h[2 * n] * h[2 * n] + h[2 * n + 1] * h[2 * n + 1]))))
                            .toList();
                })
                .toList();
    }

    private static Complex[] vector(Alphabet alphabet, byte[] packed, int index) {
        return samples(alphabet, parts -> alphabet.vectorAt(packed, index, parts));
    }

    private static Complex[] samples(Alphabet alphabet, Consumer<double[]> writer) {
        double[] parts = new double[2 * alphabet.antennas() * alphabet.usesPerLabel()];
        writer.accept(parts);
        return IntStream.range(0, parts.length / 2)
                .mapToObj(m -> new Complex(parts[2 * m], parts[2 * m + 1]))
                .toArray(Complex[]::new);
    }

    private static String pattern(Complex[] vector) {
        return Arrays.stream(vector)
                .map(sample -> sample.abs() == 0 ? "0" : "1")
                .collect(Collectors.joining());
    }

    /**
     * Adds a decided symbol plus what is left of r along its direction: that of all active antennas where they share the
     * symbol, and else that of each in turn.
     */
    private void addSymbol(Alphabet alphabet, Complex[] x, float[] h, Complex[] r, boolean right, int turn) {
        int[] active = IntStream.range(0, x.length).filter(m -> x[m].abs() > 0).toArray();
        if (active.length == 0) {
            return;
        }
        int shown = active[turn % active.length];
        Complex along = Complex.ZERO;
        double energy = Double.MIN_NORMAL;
        for (int n = 0; n < r.length; n++) {
            Complex rest = r[n];
            Complex direction = Complex.ZERO;
            for (int m : active) {
                Complex entry = new Complex(h[2 * (m * r.length + n)], h[2 * (m * r.length + n) + 1]);
                rest = rest.subtract(entry.multiply(x[m]));
                direction = m == shown || alphabet.patterns().isPresent() ? direction.add(entry) : direction;
            }
            along = along.add(direction.conjugate().multiply(rest));
            energy += direction.abs() * direction.abs();
        }
        double gain = Math.sqrt(
                alphabet.patterns().isPresent()
                        ? active.length
                        : alphabet.lastSymbol().weight());
        Complex point = x[shown].add(along.divide(energy)).multiply(gain);
        points.add(List.of(rounded(point.getReal()), rounded(point.getImaginary()), right ? 0.0 : 1.0));
        ideal.add(List.of(rounded(x[shown].getReal() * gain), rounded(x[shown].getImaginary() * gain)));
    }

    private static double rounded(double part) {
        return Math.round(part * 1000) / 1000.0;
    }
}
