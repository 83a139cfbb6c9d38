package org.scmlink.internal.receiving;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;

/** The detectors, each with its keys and what it can decide. Every node checks these; only the receiver builds one. */
public enum DetectorKind implements Kind {
    ML {
        @Override
        Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
            if (alphabet.bits() <= MAX_ML_BITS) {
                return Optional.empty();
            }
            String other = alphabet.streams().isPresent()
                    ? "receiver.detector=mmse or zf, "
                    : alphabet.patterns().isPresent() ? "receiver.detector=suboptimal, " : "";
            return Optional.of(
                    "would search 2^%s labels, and its limit is 2^%s (1,048,576); use %sfewer antennas or a smaller constellation"
                            .formatted(alphabet.bits(), MAX_ML_BITS, other));
        }
    },
    SUBOPTIMAL {
        @Override
        public List<Key> keys() {
            return List.of(CANDIDATES);
        }

        @Override
        Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
            if (alphabet.patterns().isEmpty()) {
                return Optional.of(
                        "ranks codewords that share one symbol, which " + alphabet.name() + " does not have; use ml");
            }
            return alphabet.bits() <= MAX_SUBOPTIMAL_BITS
                    ? Optional.empty()
                    : Optional.of("takes labels of up to " + MAX_SUBOPTIMAL_BITS + " bits, not " + alphabet.bits());
        }
    },
    ZF {
        @Override
        public boolean isLinear() {
            return true;
        }

        @Override
        Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
            return needsStreams(alphabet)
                    .or(() -> rxAntennas >= alphabet.antennas()
                            ? Optional.empty()
                            : Optional.of("needs at least as many receive as transmit antennas (" + alphabet.antennas()
                                    + "), not " + rxAntennas + "; use mmse"));
        }
    },
    MMSE {
        @Override
        public boolean isLinear() {
            return true;
        }

        @Override
        Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
            return needsStreams(alphabet);
        }
    },
    /** A user's detector, which scenarios call by its own name. */
    PLUGIN {
        @Override
        Optional<String> obstacle(Alphabet alphabet, int rxAntennas) {
            return alphabet.intsPerLabel() == 1
                    ? Optional.empty()
                    : Optional.of("is a plug-in, whose labels may have at most " + Alphabet.MAX_LABEL_BITS
                            + " bits, not " + alphabet.bits());
        }
    };

    public static final CountKey CANDIDATES = Key.at(
                    "receiver.candidates",
                    "The codewords that the suboptimal detector examines, T: at most 2^k, and 3 unless given.")
            .live()
            .count(null, 1, 4096);

    private static final int MAX_ML_BITS = 20;

    /** The kernels hold a label in the mantissa of a float. */
    private static final int MAX_SUBOPTIMAL_BITS = 22;

    /** Why the detector cannot decide such a link, to follow its name. */
    abstract Optional<String> obstacle(Alphabet alphabet, int rxAntennas);

    /** Whether it separates streams by a filter, which takes a channel of full rank. */
    public boolean isLinear() {
        return false;
    }

    private static Optional<String> needsStreams(Alphabet alphabet) {
        return alphabet.streams().isPresent()
                ? Optional.empty()
                : Optional.of("separates the streams of scheme.type=vblast, which " + alphabet.name()
                        + " does not have; use ml");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
