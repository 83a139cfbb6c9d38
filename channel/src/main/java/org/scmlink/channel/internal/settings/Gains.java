package org.scmlink.channel.internal.settings;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Units;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.NumberTable;
import org.scmlink.internal.text.Numbers;

/**
 * The gain on each entry of H, as amplitudes in the order of its streams.
 *
 * @param before those from which {@code fade} ramps after a change; the same where there was none
 * @param rampStart the sample of that change
 */
public record Gains(List<Double> amplitudes, List<Double> before, long rampStart, String description) {
    public static final int RAMP_SAMPLES = 256;

    public static final NumberKey GAIN = Key.at(
                    "channel.gain_db",
                    "A gain on all entries of H, or N rows of M gains; -inf cuts a path. The noise stays where snr_db puts it at 0 dB.")
            .live()
            .quiet()
            .numberOrTable(0, -200, 100);

    public static Gains read(Values values, int rx, int tx) {
        boolean isTable = values.typed(GAIN) instanceof NumberTable;
        List<List<String>> rows = values.typed(GAIN) instanceof NumberTable table
                ? table.rows().stream().map(NumberTable.Row::cells).toList()
                : values.text(GAIN).startsWith("[")
                        ? List.of(NumberTable.cells(values.text(GAIN)))
                        : List.of(List.of(values.text(GAIN)));
        List<Double> decibels = rows.stream()
                .flatMap(List::stream)
                .map(cell -> decibels(values, cell))
                .toList();
        boolean isNumber = !isTable && !values.text(GAIN).startsWith("[");
        boolean isVector = rows.size() == 1 && Math.min(rx, tx) == 1;
        if (!isNumber
                && (decibels.size() != rx * tx || !(isVector || rows.stream().allMatch(row -> row.size() == tx)))) {
            throw values.error(
                    GAIN,
                    "must be one number, or a row for each of the " + rx
                            + " receive antennas with a gain for each of the " + tx + " transmit antennas");
        }
        List<List<Double>> matrix = IntStream.range(0, isNumber ? 0 : rx)
                .mapToObj(n -> decibels.subList(n * tx, (n + 1) * tx))
                .toList();
        values.keep(GAIN, isNumber ? decibels.get(0) : matrix);
        List<Double> amplitudes = IntStream.range(0, rx * tx)
                .mapToObj(entry -> StrictMath.pow(10, decibels.get(isNumber ? 0 : entry % rx * tx + entry / rx) / 20))
                .toList();
        return new Gains(
                amplitudes,
                amplitudes,
                0,
                decibels.stream().allMatch(gain -> gain == 0)
                        ? ""
                        : decibels.size() > 8
                                ? "a matrix of gains"
                                : "gain "
                                        + decibels.stream().map(Numbers::plain).collect(Collectors.joining(" "))
                                        + " dB");
    }

    static Gains unity(int entries) {
        List<Double> ones = Collections.nCopies(entries, 1.0);
        return new Gains(ones, ones, 0, "");
    }

    private static double decibels(Values values, String cell) {
        String text = cell.strip();
        if (text.startsWith("-") && Units.isInfinity(GAIN.leaf(), text.substring(1))) {
            return Double.NEGATIVE_INFINITY;
        }
        return Units.amount(GAIN.leaf(), text)
                .map(BigDecimal::doubleValue)
                .filter(gain -> gain >= GAIN.least() && gain <= GAIN.most())
                .orElseThrow(
                        () -> values.error(GAIN, "must hold numbers from " + GAIN.range() + " or -inf, not " + cell));
    }

    public boolean isUnity() {
        return amplitudes.stream().allMatch(amplitude -> amplitude == 1);
    }

    public boolean isUniform() {
        return amplitudes.stream().distinct().count() == 1;
    }

    public boolean hasRamp() {
        return !before.equals(amplitudes);
    }

    public double meanPower() {
        return amplitudes.stream().mapToDouble(gain -> gain * gain).average().orElseThrow();
    }

    /** One for each entry; empty if all are 1. */
    public float[] factors() {
        float[] factors = new float[isUnity() ? 0 : amplitudes.size()];
        IntStream.range(0, factors.length)
                .forEach(entry -> factors[entry] = amplitudes.get(entry).floatValue());
        return factors;
    }

    /** How much of the change has taken place at a sample. */
    public double along(long sample) {
        return Math.max(0, Math.min(1, (sample - rampStart + 1.0) / RAMP_SAMPLES));
    }

    /** The gains that take over at a sample, from wherever these then stand. */
    public Gains handOver(long sample, Gains next) {
        if (next.amplitudes.equals(amplitudes) && along(sample) < 1) {
            return this;
        }
        double done = along(sample - 1);
        return new Gains(
                next.amplitudes,
                next.amplitudes.equals(amplitudes) || sample == 0
                        ? next.amplitudes
                        : IntStream.range(0, amplitudes.size())
                                .mapToObj(entry -> (1 - done) * before.get(entry) + done * amplitudes.get(entry))
                                .toList(),
                sample,
                next.description);
    }

    /** Those at one end of the ramp, for ever. */
    public Gains held(boolean atStart) {
        List<Double> end = atStart ? before : amplitudes;
        return new Gains(end, end, 0, description);
    }
}
