package org.scmlink.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/** One round of OFDM, and of {@code fade} beside GNU Radio's multipath block. */
final class WidebandRounds {
    private static final String OFDM =
            " --set link.waveform=ofdm --set link.subcarriers=1024 --set link.used_subcarriers=612 --set link.cyclic_prefix=72"
                    + " --set link.sample_rate_hz=30.72e6 --set channel.profile=tdlc300 --set channel.doppler_hz=100";
    private static final Path SAMPLES = Path.of("benchmarks/target/samples.cf32");
    private static final int MEGABYTES = 2000;

    private WidebandRounds() {}

    static void ofdm(Medians figures) throws IOException, InterruptedException {
        double paper = Programs.speed(Programs.sweep("--threads 1 --uses 2e8"));
        figures.add(
                "OFDM in TDLC300 / paper", Programs.speed(Programs.sweep("--threads 1 --uses 1.5e7" + OFDM)) / paper);
    }

    static void fade(Medians figures) throws IOException, InterruptedException {
        if (!Files.exists(SAMPLES)) {
            writeSamples();
        }
        double baseline = Double.parseDouble(
                Programs.output(Programs.start("/usr/bin/python3 benchmarks/baselines/selective_fading.py"))
                        .strip());
        figures.add("GNU Radio: M samples/s", baseline / 1e6);
        for (int antennas = 1; antennas <= 2; antennas++) {
            double speed = Programs.result("bin/scmlink fade config/fade.yaml"
                            + (" --input " + SAMPLES + " --output /dev/null").repeat(antennas))
                    .path("samples_per_second")
                    .asDouble();
            figures.add("fade, " + antennas + " x " + antennas + ": M samples/s", speed / 1e6);
            figures.add("fade, " + antennas + " x " + antennas + " / GNU Radio", speed / baseline);
        }
    }

    static void memory(Medians figures) throws IOException, InterruptedException {
        double small = peakMib("1.25e8");
        figures.add("fade, peak memory for 1 GB: MiB", small);
        figures.add("fade, peak memory for 10 GB / for 1 GB", peakMib("1.25e9") / small);
    }

    private static double peakMib(String samples) throws IOException, InterruptedException {
        Process fade = Programs.start(
                "bin/scmlink fade config/fade.yaml --input /dev/zero --output /dev/null --samples " + samples);
        double peak = 0;
        do {
            try {
                peak = Math.max(peak, Programs.peakMemoryMib(fade.toHandle()));
            } catch (IOException justEnded) {
                break;
            }
        } while (!fade.waitFor(100, TimeUnit.MILLISECONDS));
        Programs.output(fade);
        return peak;
    }

    private static void writeSamples() throws IOException {
        ByteBuffer megabyte = ByteBuffer.allocate(1_000_000).order(ByteOrder.LITTLE_ENDIAN);
        Random random = new Random(1);
        while (megabyte.hasRemaining()) {
            megabyte.putFloat((float) (random.nextGaussian() / Math.sqrt(2)));
        }
        try (OutputStream out = Files.newOutputStream(SAMPLES)) {
            for (int i = 0; i < MEGABYTES; i++) {
                out.write(megabyte.array());
            }
        }
    }

    static void fadeCost(Medians figures) throws IOException, InterruptedException {
        if (!Files.exists(SAMPLES)) {
            writeSamples();
        }
        String files = " --http-port 0 --input " + SAMPLES + " --output /dev/null";
        double release = Programs.processorSeconds(Programs.RELEASE + " fade benchmarks/eva.yaml" + files);
        double own = Programs.processorSeconds("bin/scmlink fade benchmarks/eva.yaml" + files);
        double wire = Programs.processorSeconds("bin/scmlink fade" + files);
        double samples = (double) Files.size(SAMPLES) / (2 * Float.BYTES);
        figures.add("fade in EVA: processor ns a sample", 1e9 * own / samples);
        figures.add("fade as a clean wire: processor ns a sample", 1e9 * wire / samples);
        figures.add("fade in EVA / the release: processor time", own / release);
    }
}
