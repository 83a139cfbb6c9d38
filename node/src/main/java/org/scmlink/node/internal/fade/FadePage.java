package org.scmlink.node.internal.fade;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jtransforms.fft.FloatFFT_1D;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Gains;
import org.scmlink.channel.internal.settings.Interferers;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.scenario.Setup;
import org.scmlink.node.internal.runtime.HttpApi;

/** Serves the page of {@code fade}. It copies samples for the spectra only after the page has asked. */
public final class FadePage {
    private static final int BINS = 256;
    private static final int SEGMENTS = 32;

    private final float[][] captured = new float[2][2 * BINS * SEGMENTS];
    private volatile int filled = BINS * SEGMENTS;
    private List<List<Double>> spectra = List.of();
    private boolean asked;

    /** How {@code fade} is doing; a fill is the share of the fullest queue on that side. */
    public record Status(
            String channel,
            double snrDb,
            long samples,
            double samplesPerSecond,
            double sampleRateHz,
            double inputPower,
            long samplesLost,
            double inputFill,
            double outputFill,
            boolean needsToken,
            List<Knob> knobs) {}

    /** A live key that the page offers. */
    public record Knob(String key, String label, String help, String value) {}

    /** A Doppler shift can change only in a channel that moves, and a carrier offset only where there is a sample rate. */
    static List<Knob> knobs(Setup setup) {
        Map<Key, String> labels = new LinkedHashMap<>();
        labels.put(ChannelSettings.SNR_DB, "SNR (dB)");
        if (setup.channel().interferers().isPresent()) {
            labels.put(Interferers.SIR_DB, "SIR (dB)");
        }
        labels.put(Gains.GAIN, "Gains (dB)");
        if (!Double.isNaN(setup.sampleRate())) {
            if (setup.channel().motion().moves() && !setup.values().containsKey(Motion.DOPPLER)) {
                boolean isSpeed = setup.values().containsKey(Motion.SPEED);
                labels.put(isSpeed ? Motion.SPEED : Motion.DOPPLER_HZ, isSpeed ? "Speed (km/h)" : "Doppler (Hz)");
            }
            labels.put(Oscillator.CFO, "Offset (Hz)");
        }
        return labels.entrySet().stream()
                .map(knob -> new Knob(
                        knob.getKey().toString(),
                        knob.getValue(),
                        knob.getKey().help(),
                        setup.values().containsKey(knob.getKey())
                                ? setup.shown(knob.getKey())
                                        .replace("Infinity", "inf")
                                        .replaceAll("\\.0\\b", "")
                                : "0"))
                .toList();
    }

    /** The spectra are those of the first input and output, in decibels, from the lowest frequency up. */
    record State(@JsonUnwrapped Status status, List<List<Double>> spectra) {}

    FadePage(HttpApi http, Supplier<Status> status) {
        http.addResource("/", FadePage.class, "fade.html");
        http.addResource("/fade/page.js", FadePage.class, "fade.js");
        http.addShared();
        http.addJson("/fade/state", () -> new State(status.get(), spectra()));
    }

    /** Called on the signal thread. */
    void observe(float[] in, float[] out, int count) {
        int from = filled;
        int taken = Math.min(count, BINS * SEGMENTS - from);
        if (taken > 0) {
            System.arraycopy(in, 0, captured[0], 2 * from, 2 * taken);
            System.arraycopy(out, 0, captured[1], 2 * from, 2 * taken);
            filled = from + taken;
        }
    }

    private synchronized List<List<Double>> spectra() {
        if (filled == BINS * SEGMENTS) {
            spectra = asked ? Arrays.stream(captured).map(FadePage::spectrum).toList() : spectra;
            asked = true;
            filled = 0;
        }
        return spectra;
    }

    /** Welch's method with a Hann window, scaled so that white noise of power 1 shows 0 dB. */
    private static List<Double> spectrum(float[] samples) {
        FloatFFT_1D fft = new FloatFFT_1D(BINS);
        double[] powers = new double[BINS];
        float[] segment = new float[2 * BINS];
        for (int start = 0; start < samples.length; start += segment.length) {
            for (int i = 0; i < segment.length; i++) {
                segment[i] = samples[start + i] * (float) (1 - Math.cos(Math.PI * (i & -2) / BINS));
            }
            fft.complexForward(segment);
            for (int i = 0; i < segment.length; i++) {
                powers[(i / 2 + BINS / 2) % BINS] += segment[i] * segment[i] / (1.5 * BINS * SEGMENTS);
            }
        }
        return Arrays.stream(powers)
                .mapToObj(power -> Math.round(100 * Math.log10(power + 1e-15)) / 10.0)
                .toList();
    }
}
