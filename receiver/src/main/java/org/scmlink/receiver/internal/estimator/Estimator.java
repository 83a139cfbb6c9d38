package org.scmlink.receiver.internal.estimator;

import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.internal.frame.FrameLayout;

/** Gives a detector its estimate of H. Not thread-safe; what it returns is valid until the next call. */
public interface Estimator {
    static Estimator given(FrameLayout layout, ChannelPrior prior, GivenChannel given) {
        return new GivenEstimate(layout, prior, given);
    }

    static Estimator differential(FrameLayout layout, ChannelPrior prior) {
        return new PreviousLabel(layout, prior);
    }

    /** Least squares, or with {@code isLmmse} the linear MMSE estimate. */
    static Estimator fromPilots(FrameLayout layout, ChannelPrior prior, boolean isLmmse, Kernel kernel) {
        return layout.waveform()
                .match(
                        () -> new PilotEstimator(layout, prior, isLmmse, kernel),
                        ofdm -> new OfdmEstimator(layout, ofdm, prior, isLmmse, kernel));
    }

    /** Says by how many cycles a sample the carrier rotates in the uses that come next. */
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

    /** The samples that go with these matrices, for those that were prepared. */
    default float[] filtered(float[] received) {
        return received;
    }

    /** A place in an array of tiles, where entry (n, m) is stream {@code m · N + n}. */
    final class Matrices {
        public float[] values = {};
        public int offset;

        public Matrices at(float[] tiles, int position) {
            values = tiles;
            offset = position;
            return this;
        }
    }
}
