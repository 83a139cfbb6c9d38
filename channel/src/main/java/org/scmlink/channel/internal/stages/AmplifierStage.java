package org.scmlink.channel.internal.stages;

import static org.scmlink.internal.tile.Tiles.TILE;

import org.scmlink.channel.internal.settings.StageKind;
import org.scmlink.channel.internal.signal.Signal;
import org.scmlink.channel.internal.signal.Stage;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.tile.Tiles;

/** Rapp's model of the power amplifier on each transmit antenna: {@code x / (1 + (|x|/A)^2p)^(1/2p)}. */
public final class AmplifierStage implements Stage {
    private static final NumberKey BACKOFF = Key.at(
                    "channel.amplifier_backoff_db",
                    "How far an antenna's mean power lies below its amplifier's saturation; linear unless given.")
            .live()
            .symbol("backoff (dB)")
            .number(null, -20, 60);
    private static final NumberKey SMOOTHNESS = Key.at(
                    "channel.amplifier_smoothness", "Rapp's p: the higher, the harder the amplifier clips.")
            .live()
            .symbol("p")
            .number(2.0, 0.5, 20);

    public static final StageKind KIND = StageKind.of(
                    "amplifier",
                    values -> {
                        double backoff = StrictMath.pow(10, BACKOFF.read(values) / 10);
                        double smoothness = SMOOTHNESS.read(values);
                        return (channel, kernel) -> new AmplifierStage(
                                backoff * channel.waveform().occupancy() / channel.txAntennas(), smoothness);
                    },
                    BACKOFF,
                    SMOOTHNESS)
            .followingPower();

    private final double usualSaturation;
    private final double smoothness;

    /** One over A². */
    private double perSaturation;

    private AmplifierStage(double saturation, double smoothness) {
        usualSaturation = saturation;
        this.smoothness = smoothness;
        perSaturation = 1 / saturation;
    }

    @Override
    public void expectPower(double factor) {
        perSaturation = factor == 0 ? 0 : 1 / (factor * usualSaturation);
    }

    @Override
    public void apply(Signal signal) {
        float[] x = signal.samples;
        for (int row = signal.position(0, 0); row < signal.end(); row += Tiles.STREAM) {
            for (int re = row; re < row + TILE; re++) {
                double load = ((double) x[re] * x[re] + (double) x[re + TILE] * x[re + TILE]) * perSaturation;
                float gain = (float)
                        (load == 0
                                ? 1
                                : smoothness == 2
                                        ? 1 / Math.sqrt(Math.sqrt(1 + load * load))
                                        : load <= 1 ? softening(load) : softening(1 / load) / Math.sqrt(load));
                x[re] *= gain;
                x[re + TILE] *= gain;
            }
        }
    }

    /** For a load up to 1, as a larger one could overflow. */
    private double softening(double load) {
        return StrictMath.pow(1 + StrictMath.pow(load, smoothness), -0.5 / smoothness);
    }
}
