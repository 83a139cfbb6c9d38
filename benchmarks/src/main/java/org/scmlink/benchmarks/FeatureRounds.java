package org.scmlink.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.internal.code.LdpcCode;
import org.scmlink.receiver.internal.decoder.LdpcDecoder;

/** One round of the other schemes, of importance sampling and of LDPC. */
final class FeatureRounds {
    private static final String ONE = " --threads 1 --uses ";
    private static final String FOUR = " --set scheme.tx_antennas=4 --set scheme.type=";

    private FeatureRounds() {}

    static void rivals(Medians figures) throws IOException, InterruptedException {
        JsonNode paper = Programs.sweep(ONE + "2e8");
        figures.add(
                "QSM, M = 4, 16QAM / paper",
                Programs.speed(Programs.sweep(FOUR + "qsm" + ONE + "1e8")) / Programs.speed(paper));
        figures.add(
                "V-BLAST 4 x 4, 16QAM, MMSE / paper",
                Programs.speed(Programs.sweep(FOUR + "vblast --set receiver.detector=mmse" + ONE + "1e8"))
                        / Programs.speed(paper));
        double plain = Programs.seconds("bin/scmlink sweep --uses 2e8");
        figures.add(
                "importance, 26 points to 2 % / 2e8 plain uses: time",
                Programs.seconds("bin/scmlink sweep --method importance --vary channel.snr_db=0:2:50") / plain);
    }

    static void ldpc(Medians figures) throws IOException, InterruptedException {
        String table = "common/src/main/resources/org/scmlink/internal/code/nr-ldpc-bg1.csv";
        double baseline =
                Double.parseDouble(Programs.output(Programs.start("benchmarks/target/ldpc " + table + " 5000"))
                        .strip()
                        .split(" ", -1)[1]);
        figures.add("ldpc.c: Mbit/s", baseline / 1e6);
        figures.add("LDPC decoder, 10 iterations / ldpc.c", decoderBitsPerSecond() / baseline);
        JsonNode sweep = Programs.sweep("benchmarks/ldpc.yaml" + ONE + "4e8");
        figures.add(
                "LDPC sweep, decoded bits / ldpc.c",
                sweep.path("decoded_bits").asDouble() / sweep.path("seconds").asDouble() / baseline);
    }

    /** The work of ldpc.c: ten iterations without an early stop, on an all-zero word at 2 dB that is already loaded. */
    private static double decoderBitsPerSecond() {
        LdpcCode code = LdpcCode.of(8448, 0.5, 1, 10);
        LdpcDecoder decoder = new LdpcDecoder(code, 1, Kernel.VECTOR);
        double mean = 2 * Math.pow(10, 0.2);
        Random random = new Random(1);
        float[] llrs = new float[100 * code.sentBits()];
        IntStream.range(0, llrs.length)
                .forEach(i -> llrs[i] = (float) (mean + Math.sqrt(2 * mean) * random.nextGaussian()));
        int words = 20_000;
        long nanos = 0;
        for (int word = -words / 4; word < words; word++) {
            decoder.load(llrs, Math.floorMod(word, 100), 1);
            long start = System.nanoTime();
            for (int iteration = 0; iteration < code.iterations(); iteration++) {
                decoder.iterate();
            }
            nanos += word < 0 ? 0 : System.nanoTime() - start;
        }
        return 1e9 * words * code.informationBits() / nanos;
    }

    static void blocks(Medians figures) throws IOException, InterruptedException {
        double paper = Programs.speed(Programs.sweep(ONE + "1e8"));
        figures.add(
                "Alamouti, 16QAM, N = 2 / paper",
                Programs.speed(Programs.sweep("config/alamouti.yaml" + ONE + "1e8")) / paper);
        figures.add(
                "sphere, 4 x 4, 64QAM at 26 dB / paper",
                Programs.speed(Programs.sweep("benchmarks/sphere.yaml" + ONE + "5e6")) / paper);
    }

    static void bridge(Medians figures) throws IOException, InterruptedException {
        double own = Programs.speed(Programs.sweep("--uses 1e8"));
        String bridged = Programs.output(
                Programs.start("SCMLINK=bin/scmlink PYTHONPATH=python /usr/bin/python3 benchmarks/bridge.py"));
        figures.add("a Python detector that returns at once / ML", Double.parseDouble(bridged.strip()) / own);
    }

    static void drops(Medians figures) throws IOException, InterruptedException {
        String cell = "config/cell.yaml" + ONE + "4e7";
        figures.add(
                "cell, drops / one stretch",
                Programs.speed(Programs.sweep(cell + " --method drops")) / Programs.speed(Programs.sweep(cell)));
    }

    static void clusters(Medians figures) throws IOException, InterruptedException {
        for (String method : List.of("monte-carlo", "drops")) {
            String link = "config/cell.yaml --threads 1 --uses 3e7 --method " + method + " --set channel.profile=";
            figures.add(
                    "cell in CDL-C / TDL-C, by " + method,
                    Programs.speed(Programs.sweep(link + "cdl-c")) / Programs.speed(Programs.sweep(link + "tdl-c")));
        }
    }

    static void precoding(Medians figures) throws IOException, InterruptedException {
        String link =
                "config/net.yaml --threads 1 --uses 3e7 --set link.adapt=false --set scheme.type=vblast --set receiver.detector=mmse --set scheme.modulation=qpsk";
        double plain = Programs.speed(Programs.sweep(link));
        for (String rule : List.of("svd", "norm")) {
            figures.add(
                    "a reported " + rule + " / no precoding",
                    Programs.speed(Programs.sweep(
                                    link + " --set link.precoding_csi=reported --set link.precoding=" + rule))
                            / plain);
        }
    }
}
