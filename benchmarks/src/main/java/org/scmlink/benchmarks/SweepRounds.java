package org.scmlink.benchmarks;

import static org.scmlink.benchmarks.Programs.baseline;
import static org.scmlink.benchmarks.Programs.requireBer;
import static org.scmlink.benchmarks.Programs.speed;
import static org.scmlink.benchmarks.Programs.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.scmlink.Kernel;
import org.scmlink.internal.code.ConvolutionalCode;
import org.scmlink.internal.text.Json;
import org.scmlink.receiver.internal.decoder.ViterbiDecoder;

/** One round of each comparison that runs in a single process. Speeds include the JIT's warm-up. */
final class SweepRounds {
    private static final String ONE = " --threads 1 --uses ";

    private SweepRounds() {}

    static void againstBaselines(Medians figures) throws IOException, InterruptedException {
        JsonNode start = sweep(ONE + "5e7");
        JsonNode before = baseline("native 15000000");
        JsonNode paper = sweep(ONE + "2e8");
        JsonNode after = baseline("native 15000000");
        double warm = (Json.number(paper.path("uses")) - Json.number(start.path("uses")))
                / (Json.number(paper.path("seconds")) - Json.number(start.path("seconds")));
        requireBer(paper, Json.number(before.path("ber")), 0.0027);
        figures.add("paper, one thread: M uses/s", speed(paper) / 1e6);
        figures.add("paper, one thread, once warm / native.c", 2 * warm / (speed(before) + speed(after)));
        figures.add("paper, two threads / one", speed(sweep("--threads 2 --uses 4e8")) / speed(paper));
    }

    static void workloads(Medians figures) throws IOException, InterruptedException {
        JsonNode itpp = baseline("itpp 500000");
        JsonNode paper = sweep(ONE + "1e8");
        requireBer(paper, Json.number(itpp.path("ber")), 0.015);
        figures.add("paper, one thread / IT++", speed(paper) / speed(itpp));
        figures.add("paper, vector / scalar", speed(paper) / speed(sweep("--kernel scalar" + ONE + "2e6")));
        figures.add(
                "paper, suboptimal (T = 3) / ML",
                speed(sweep("--set receiver.detector=suboptimal" + ONE + "1e8")) / speed(paper));
        JsonNode block = sweep(Programs.BLOCK + ONE + "2e8");
        requireBer(block, Json.number(paper.path("ber")), 0.0011);
        figures.add("block / paper", speed(block) / speed(paper));
        JsonNode nakagami = sweep("config/nakagami.yaml" + ONE + "1e8");
        requireBer(nakagami, 0.00297653, 0.0051);
        figures.add("nakagami / paper", speed(nakagami) / speed(paper));
        figures.add("large / paper", speed(sweep("benchmarks/large.yaml" + ONE + "5e6")) / speed(paper));
    }

    static void decoder(Medians figures) throws IOException, InterruptedException {
        JsonNode itpp = baseline("itpp_viterbi 1000 2");
        int bits = 4088;
        int words = 20_000;
        // At Eb/N0 of 2 dB; the words are all zero, as the decoder's work does not depend on them.
        float[][] llrs = new float[200][ConvolutionalCode.HALF.codedBits(bits)];
        Random random = new Random(1);
        for (float[] word : llrs) {
            for (int i = 0; i < word.length; i++) {
                word[i] = (float) (1 + Math.pow(10, -0.1) * random.nextGaussian());
            }
        }
        ViterbiDecoder decoder = new ViterbiDecoder(ConvolutionalCode.HALF, bits, Kernel.VECTOR);
        byte[] decoded = new byte[bits / Byte.SIZE];
        long errors = 0;
        long start = System.nanoTime();
        for (int word = 0; word < words; word++) {
            decoder.decode(llrs[word % llrs.length], bits, decoded);
            errors += BitSet.valueOf(decoded).cardinality();
        }
        double speed = 1e9 * words * bits / (System.nanoTime() - start);
        figures.add("Viterbi: Mbit/s", speed / 1e6);
        figures.add("Viterbi / IT++", speed / Json.number(itpp.path("bits_per_second")));
        figures.add("Viterbi, decoded BER / IT++'s", (double) errors / words / bits / Json.number(itpp.path("ber")));
    }

    /** OTHER_JAVA_HOME names a second JDK to try. */
    static void machines(Medians figures) throws IOException, InterruptedException {
        Map<String, String> setups = new TreeMap<>(
                Map.of("AVX2", "SCMLINK_JAVA_OPTS=-XX:UseAVX=2", "no FMA", "SCMLINK_JAVA_OPTS=-XX:-UseFMA"));
        Optional.ofNullable(System.getenv("OTHER_JAVA_HOME"))
                .ifPresent(home -> setups.put("other JDK", "JAVA_HOME=" + home));
        long errors = sweep(ONE + "3e7").path("bit_errors").asLong();
        for (Map.Entry<String, String> setup : setups.entrySet()) {
            String command = setup.getValue() + " bin/scmlink sweep" + ONE;
            JsonNode vector = Programs.result(command + "3e7");
            if (vector.path("bit_errors").asLong() != errors) {
                throw new IllegalStateException(
                        setup.getKey() + " counts " + vector.path("bit_errors").asLong() + " errors, not " + errors);
            }
            figures.add(
                    setup.getKey() + ", same counts: default / scalar",
                    speed(vector) / speed(Programs.result(command + "1e6 --kernel scalar")));
        }
    }

    static void spark(Medians figures) throws IOException, InterruptedException {
        JsonNode local = sweep("--threads 2 --uses 3.2e9");
        JsonNode spark = sweep("--spark local[2] --uses 3.2e9");
        if (spark.path("bit_errors").asLong() != local.path("bit_errors").asLong()) {
            throw new IllegalStateException("Spark's counts differ");
        }
        figures.add("seconds on Spark", Json.number(spark.path("seconds")));
        figures.add("local[2] / two threads", speed(spark) / speed(local));
    }
}
