package org.scmlink.channel.internal.stages;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.List;
import java.util.Optional;
import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.tile.Tiles;

/** The receiver's quadrature branch has another gain than its in-phase one, and is not at a right angle to it. */
public final class ImbalanceStage implements Stage {
    private static final NumberKey GAIN = Key.at(
                    "channel.iq_gain_db", "The gain of the receiver's Q branch over its I branch.")
            .live()
            .quiet()
            .symbol("IQ gain (dB)")
            .number(0.0, -20, 20);
    private static final NumberKey PHASE = Key.at(
                    "channel.iq_phase_deg", "By how many degrees the Q branch misses the right angle.")
            .live()
            .quiet()
            .symbol("IQ phase (°)")
            .number(0.0, -45, 45);

    public static final StageKind KIND = new StageKind(
            "IQ imbalance",
            List.of(GAIN, PHASE),
            values -> {
                double gain = StrictMath.pow(10, GAIN.read(values) / 20);
                double angle = Math.toRadians(PHASE.read(values));
                return gain == 1 && angle == 0
                        ? Optional.empty()
                        : Optional.of((channel, kernel) -> new ImbalanceStage(gain, angle));
            },
            false);

    private final float ofIm;
    private final float ofRe;

    private ImbalanceStage(double gain, double angle) {
        ofIm = (float) (gain * StrictMath.cos(angle));
        ofRe = (float) (gain * StrictMath.sin(angle));
    }

    @Override
    public void apply(Signal signal) {
        float[] y = signal.samples;
        for (int row = signal.position(0, 0); row < signal.end(); row += Tiles.STREAM) {
            for (int re = row; re < row + TILE; re++) {
                y[re + TILE] = y[re + TILE] * ofIm - y[re] * ofRe;
            }
        }
    }
}
