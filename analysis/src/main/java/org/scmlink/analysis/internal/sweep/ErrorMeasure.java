package org.scmlink.analysis.internal.sweep;

import org.scmlink.analysis.internal.simulation.Job;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.internal.frame.FrameLayout;
import org.scmlink.link.internal.count.BerInterval;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.ErrorClusters;
import org.scmlink.link.internal.count.GammaInterval;
import org.scmlink.link.internal.count.Sum;

/** What a stop rule or a target looks at. */
public enum ErrorMeasure {
    LABEL_BITS,
    DECODED_BITS,
    CODE_WORDS,
    /** The weighted errors of importance sampling, which are no real ones. */
    SCORES;

    /** The least BER that importance sampling reports; anything below is given as 0, with this as its upper limit. */
    private static final double LEAST_BER = 1e-300;

    /** An error ratio with its 95 % interval. */
    public record Reading(double ratio, double low, double high) {
        static Reading of(double ratio, BerInterval interval) {
            return new Reading(ratio, interval.low(), interval.high());
        }
    }

    /** The BER that matters: with FEC, that after decoding. */
    public static ErrorMeasure ofBits(Job job) {
        return job.method() == Method.IMPORTANCE
                ? SCORES
                : job.settings().layout().code().hasWords() ? DECODED_BITS : LABEL_BITS;
    }

    /** What ends a point of a sweep. */
    public static ErrorMeasure ofSweep(Job job) {
        return job.settings().layout().code().fixedWordBits() > 0 ? CODE_WORDS : ofBits(job);
    }

    public long errors(Counts counts) {
        return switch (this) {
            case LABEL_BITS, SCORES -> counts.bitErrors();
            case DECODED_BITS -> counts.get(Count.DECODED_ERRORS);
            case CODE_WORDS -> counts.get(Count.CODE_WORD_ERRORS);
        };
    }

    /** How many independent events the errors amount to. */
    double events(Counts counts) {
        ErrorClusters clusters = switch (this) {
            case LABEL_BITS, SCORES -> counts.rawClusters();
            case DECODED_BITS -> counts.decodedClusters();
            case CODE_WORDS -> counts.wordClusters();
        };
        return clusters.events(errors(counts));
    }

    /** How many bits or words a use carries. */
    double perUse(FrameLayout layout) {
        int frameBits = layout.fullPayloadBytes() * Byte.SIZE;
        return layout.informationBitsPerUse()
                / (this == CODE_WORDS ? layout.code().wordBits(frameBits) : 1);
    }

    public Reading read(Job job, Counts counts) {
        return switch (this) {
            case LABEL_BITS -> Reading.of(counts.ber(), counts.interval());
            case DECODED_BITS ->
                Reading.of(counts.ratio(Count.DECODED_ERRORS, Count.DECODED_BITS), counts.decodedInterval());
            case CODE_WORDS ->
                Reading.of(counts.ratio(Count.CODE_WORD_ERRORS, Count.CODE_WORDS), counts.wordInterval());
            case SCORES -> weighted(counts, job.settings().bitsPerLabel());
        };
    }

    /** What one unit of score adds to the mean number of errors in a use. */
    static double scoreUnit(Counts counts) {
        return counts.get(Sum.SCORE_SCALES) / counts.get(Count.USES) / counts.get(Count.USES);
    }

    private static Reading weighted(Counts counts, int bits) {
        double samples = counts.get(Count.USES);
        if (counts.get(Sum.SCORE_SCALES) / samples < LEAST_BER) {
            return new Reading(0, 0, LEAST_BER);
        }
        double total = counts.get(Sum.SCORES);
        double squares = counts.get(Sum.SQUARED_SCORES);
        double variance = samples < BerInterval.ENOUGH_BLOCKS
                ? squares
                : Math.max(squares / samples, (squares - total * total / samples) * samples / (samples - 1));
        GammaInterval interval = GammaInterval.of(total, variance, total == 0 ? 1 : squares / total);
        double unit = scoreUnit(counts) / bits;
        return new Reading(
                Math.min(1, total * unit), Math.min(1, interval.low() * unit), Math.min(1, interval.high() * unit));
    }
}
