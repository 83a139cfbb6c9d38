package org.scmlink.internal.estimator;

import org.jspecify.annotations.Nullable;
import org.scmlink.internal.receiving.CsiMode;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.waveform.Ofdm;

/** Gives a detector its estimate of H. Not thread-safe; what it returns is valid until the next call. */
public interface Estimator {
    static Estimator of(Settings settings) {
        return switch (settings.receiver().csi()) {
            case GIVEN -> new GivenEstimate(settings);
            case LS, LMMSE ->
                settings.layout().waveform() instanceof Ofdm ofdm
                        ? new OfdmEstimator(settings, ofdm)
                        : new PilotEstimator(settings, settings.receiver().csi() == CsiMode.LMMSE);
        };
    }

    /** Says by how many cycles a sample the carrier turns in the uses that come next. */
    default void expectOffset(double cyclesPerSample) {}

    /** Takes in a run of uses, with the channel's own estimate if it gives one. */
    void prepare(long firstUse, int uses, float[] received, float[] csi);

    /** A tile with the matrix of each of up to 64 uses, from {@code start} on. */
    Matrices perUse(int start, int count);

    /** The one matrix that these uses share, in the first lane; null if they may differ. */
    default @Nullable Matrices shared(int start, int count) {
        return null;
    }

    Confidence confidence();

    /** A place in an array of tiles, where entry (n, m) is stream {@code m · N + n}. */
    final class Matrices {
        public float[] values = {};
        public int offset;

        Matrices at(float[] tiles, int position) {
            values = tiles;
            offset = position;
            return this;
        }
    }
}
