package org.scmlink.node.internal.receiver;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Stacking;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.waveform.Waveform;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.link.internal.path.FrameReceiver;

/**
 * A look into one frame, for the dashboard's pictures.
 *
 * @param points the real and imaginary part of equalised symbols, each with a 1 if it was decided wrongly
 * @param patterns for each use, the antennas as sent, as detected, and with a 1 where that is wrong
 * @param response on OFDM, the frequency of some subcarriers, each with the gain in decibels from the first transmit antenna to up to four receive antennas
 */
record FrameSample(
        List<List<Double>> points,
        Set<List<Double>> ideal,
        List<List<String>> patterns,
        int usesPerLabel,
        List<List<Double>> response,
        List<Confusion> confusion,
        @Nullable Steering steering) {
    /** The layers of a precoded frame, and the antennas of the array that its first label used, from 1. */
    record Steering(int layers, int antennas, List<Integer> selected) {}

    /** How often a sent pattern was taken for each pattern, in all frames sampled since the settings last changed. */
    record Confusion(String pattern, List<Long> takenFor) {}

    private static final int MOST_CONFUSED_BITS = 5;
    static final FrameSample NONE = new FrameSample(List.of(), Set.of(), List.of(), 1, List.of(), List.of(), null);

    private static final int POINTS = 400;
    private static final int SHOWN_USES = 48;

    /** Call it right after the stage has processed the frame. */
    static FrameSample of(
            Frame frame,
            FrameReceiver stage,
            FrameLayout layout,
            PrecoderGrid grid,
            Equaliser equaliser,
            FrameSample earlier) {
        Alphabet alphabet = layout.alphabet();
        int labels = frame.header.countedBits / alphabet.bits();
        return new FrameSample(
                IntStream.range(0, Math.min(POINTS, labels))
                        .boxed()
                        .flatMap(label -> equaliser.points(label, frame.reference.labels))
                        .limit(POINTS)
                        .map(point -> List.of(
                                rounded(point.at().getReal()),
                                rounded(point.at().getImaginary()),
                                point.isWrong() ? 1.0 : 0.0))
                        .toList(),
                equaliser
                        .ideal()
                        .map(at -> List.of(rounded(at.getReal()), rounded(at.getImaginary())))
                        .collect(Collectors.toSet()),
                IntStream.range(0, Math.min(labels, Math.max(1, SHOWN_USES / alphabet.usesPerLabel())))
                        .boxed()
                        .flatMap(label -> uses(
                                alphabet,
                                Equaliser.vector(alphabet, frame.reference.labels, label),
                                Equaliser.vector(alphabet, stage.labels(), label)))
                        .toList(),
                alphabet.usesPerLabel(),
                response(stage, layout),
                confusion(frame, stage, alphabet, earlier.confusion),
                grid.isPresent() ? steering(frame, layout, grid) : null);
    }

    private static Steering steering(Frame frame, FrameLayout layout, PrecoderGrid grid) {
        int layers = layout.alphabet().layers();
        int first = grid.offset(frame.header.firstUse, layout.useOfLabel(0));
        return new Steering(
                layers,
                grid.antennas(),
                IntStream.range(0, grid.antennas())
                        .filter(antenna -> IntStream.range(0, 2 * layers)
                                .anyMatch(part -> frame.precoders[first + 2 * antenna * grid.layers() + part] != 0))
                        .mapToObj(antenna -> antenna + 1)
                        .toList());
    }

    /** Where no bits choose antennas, the pattern cannot be wrong, so the wrong symbols are marked. */
    private static Stream<List<String>> uses(Alphabet alphabet, Complex[] sent, Complex[] decided) {
        String was = states(alphabet, sent);
        String taken = states(alphabet, decided);
        String wrong = IntStream.range(0, sent.length)
                .mapToObj(at ->
                        (alphabet.spatialBits() == 0 ? sent[at].equals(decided[at]) : was.equals(taken)) ? "0" : "1")
                .collect(Collectors.joining());
        return IntStream.iterate(0, at -> at < sent.length, at -> at + alphabet.layers())
                .mapToObj(at -> Stream.of(was, taken, wrong)
                        .map(states -> states.substring(at, at + alphabet.layers()))
                        .toList());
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
                        pattern(alphabet, sent << symbolBits),
                        IntStream.range(0, counts.length)
                                .mapToObj(taken -> counts[sent][taken]
                                        + (earlier.isEmpty()
                                                ? 0
                                                : earlier.get(sent).takenFor.get(taken)))
                                .toList()))
                .toList();
    }

    private static List<List<Double>> response(FrameReceiver stage, FrameLayout layout) {
        Waveform waveform = layout.waveform();
        if (!waveform.hasSubcarriers()) {
            return List.of();
        }
        return IntStream.iterate(
                        0, use -> use < waveform.usesPerSymbol(), use -> use + waveform.usesPerSymbol() / POINTS + 1)
                .mapToObj(use -> {
                    float[] h = stage.estimateAt(layout.pilots().blockUses() + use);
                    return Stream.concat(
                                    Stream.of((double) waveform.frequency(use)),
                                    IntStream.range(0, Math.min(4, h.length / 2 / layout.antennas()))
                                            .mapToObj(n -> rounded(10
                                                    * Math.log10(
                                                            1e-6 + h[2 * n] * h[2 * n] + h[2 * n + 1] * h[2 * n + 1]))))
                            .toList();
                })
                .toList();
    }

    /** A space-time code keeps its antennas through a label, so its first use says all. */
    private static String pattern(Alphabet alphabet, int label) {
        String states = states(alphabet, Equaliser.vector(alphabet, label));
        return alphabet.stacking().filter(Stacking::conjugatesOddUses).isPresent()
                ? states.substring(0, alphabet.layers())
                : states;
    }

    /** A 1 for each active antenna, or I or Q where it sends only that part of a symbol. */
    private static String states(Alphabet alphabet, Complex[] vector) {
        String letters = Equaliser.splitsSymbols(alphabet) ? "0IQ1" : "0111";
        return Arrays.stream(vector)
                .map(sample ->
                        "" + letters.charAt((sample.getReal() == 0 ? 0 : 1) + (sample.getImaginary() == 0 ? 0 : 2)))
                .collect(Collectors.joining());
    }

    private static double rounded(double part) {
        return Math.round(part * 1000) / 1000.0;
    }
}
