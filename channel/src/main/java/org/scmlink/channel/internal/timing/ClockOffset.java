package org.scmlink.channel.internal.timing;

import java.util.Arrays;
import org.scmlink.channel.internal.settings.DelayFilter;

/** Samples one antenna's signal by another clock: {@code y[n] = x(n / (1 + ε))}. It waits for the samples that it needs. Not thread-safe. */
public final class ClockOffset {
    /** The filter's error and that of the nearest phase together stay under −45 dB in the central 85 % of the band. */
    private static final int TAPS = 28;

    private static final double KAISER_BETA = 5.6;
    private static final int PHASES = 1024;

    /** A point this near to a sample lies on it. */
    private static final double ROUNDING = 1e-6;

    /** The samples before a point in time that its filter takes. */
    private static final int PAST = TAPS / 2 - 1;

    private static final float[] FILTERS = filters();

    private final double offset;
    private final float[] line;

    /** The index in the input of the line's first sample, and of the next one to come. */
    private long first = -PAST;

    private long taken;
    private long given;
    private boolean ended;

    /** {@code mostSamples} are those of one {@link #push}, before which all that is available must be pulled. */
    public ClockOffset(double offset, int mostSamples) {
        this.offset = offset;
        line = new float[2 * (mostSamples + 2 * TAPS)];
    }

    private static float[] filters() {
        float[] filters = new float[(PHASES + 1) * TAPS];
        for (int at = 0; at < filters.length; at++) {
            int phase = at / TAPS;
            filters[at] =
                    (float) DelayFilter.windowedSinc(at % TAPS - PAST - (double) phase / PHASES, TAPS, KAISER_BETA);
        }
        return filters;
    }

    /** How far an output's point in the input lies behind its own index. It is exact to a millionth of a sample for years. */
    private double lag(long output) {
        return output * (offset / (1 + offset));
    }

    private long whole(long output) {
        return output - (long) Math.ceil(lag(output) - ROUNDING);
    }

    public void push(float[] pairs, int count) {
        long oldest = Math.min(taken, whole(given) - PAST);
        System.arraycopy(line, (int) (2 * (oldest - first)), line, 0, (int) (2 * (taken - oldest)));
        first = oldest;
        System.arraycopy(pairs, 0, line, (int) (2 * (taken - first)), 2 * count);
        taken += count;
    }

    /** The input has ended, and silence follows it. */
    public void end() {
        ended = true;
        Arrays.fill(line, (int) (2 * (taken - first)), line.length, 0);
    }

    public int available() {
        long end = ended ? taken : taken - TAPS / 2;
        long outputs = Math.max(given, (long) (end * (1 + offset)) - 2);
        while (whole(outputs) < end) {
            outputs++;
        }
        return (int) (outputs - given);
    }

    public void pull(float[] pairs, int count) {
        for (int index = 0; index < count; index++, given++) {
            double lag = lag(given);
            int filter = TAPS * (int) ((Math.ceil(lag - ROUNDING) - lag) * PHASES + 0.5);
            int from = (int) (2 * (whole(given) - PAST - first));
            float evenRe = 0;
            float evenIm = 0;
            float oddRe = 0;
            float oddIm = 0;
            for (int tap = 0; tap < TAPS; tap += 2) {
                evenRe += FILTERS[filter + tap] * line[from + 2 * tap];
                evenIm += FILTERS[filter + tap] * line[from + 2 * tap + 1];
                oddRe += FILTERS[filter + tap + 1] * line[from + 2 * tap + 2];
                oddIm += FILTERS[filter + tap + 1] * line[from + 2 * tap + 3];
            }
            pairs[2 * index] = evenRe + oddRe;
            pairs[2 * index + 1] = evenIm + oddIm;
        }
    }
}
