package org.scmlink.link.internal.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.scmlink.channel.internal.settings.ChannelCaveats;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.alphabet.Stacking;
import org.scmlink.internal.key.Key;
import org.scmlink.link.internal.mode.McsTable;
import org.scmlink.receiver.internal.detector.DetectorKind;

/** What is allowed in a scenario, but would mislead a reader who did not know of it. */
public final class Caveats {
    /** More labels than this are not compared; among so many, alike ones show. */
    private static final int COMPARED_BITS = 16;

    /** Differences below this, of a mean size of 1, are the rounding of samples. */
    private static final double ALIKE = 1e-7;

    private Caveats() {}

    public static List<String> of(Setup setup) {
        Set<String> caveats = new LinkedHashSet<>(idleKeys(setup));
        setup.stretches().forEach(stretch -> caveats.retainAll(idleKeys(stretch)));
        setup.stretches().forEach(stretch -> {
            stretch.values().forEach((key, value) -> key.doubt(value).ifPresent(caveats::add));
            stretch.link().map(Caveats::blindSpots).ifPresent(caveats::addAll);
        });
        caveats.addAll(ChannelCaveats.of(setup.channel(), setup.values()));
        setup.link().map(Caveats::ofLink).ifPresent(caveats::addAll);
        return List.copyOf(caveats);
    }

    /** The note for those of some keys of a timed link that a scenario gives, where they have no meaning. */
    public static Optional<String> passedOver(Setup setup, List<Key> keys, String reason) {
        return passedOver(
                keys.stream()
                        .filter(key -> setup.stretches()
                                .map(stretch -> stretch.values().get(key))
                                .anyMatch(value -> value != null && !key.isLeftOutAt(value)))
                        .toList(),
                reason);
    }

    public static Optional<String> passedOver(List<Key> given, String reason) {
        return given.isEmpty()
                ? Optional.empty()
                : Optional.of("note: " + given.stream().map(Key::toString).collect(Collectors.joining(", "))
                        + (given.size() == 1 ? " is" : " are") + " passed over, as " + reason);
    }

    private static List<String> idleKeys(Setup setup) {
        return ChannelCaveats.idleKeys(setup.channel(), setup.values());
    }

    private static List<String> ofLink(Settings settings) {
        List<String> caveats = new ArrayList<>();
        boolean given = settings.receiver().isCsiGiven();
        if (settings.layout().pilots().isPresent() && given) {
            caveats.add("warning: the pilots only take up uses, as receiver.csi is given; ls or lmmse would use them");
        }
        if (!settings.layout().waveform().hasSubcarriers()
                && settings.channel().oscillator().isPresent()
                && settings.receiver().csi().isEstimated()) {
            caveats.add("note: on a single carrier, " + settings.receiver().csi()
                    + " follows the phase only from pilot to pilot, and does not remove the carrier offset");
        }
        if (settings.alphabet().stacking().filter(Stacking::conjugatesOddUses).isPresent()
                && changesWithinLabel(settings)) {
            caveats.add("warning: the channel is new within a label, so "
                    + settings.alphabet().name() + " loses its orthogonality; make " + Motion.COHERENCE_USES
                    + " a multiple of " + settings.alphabet().usesPerLabel());
        }
        if (settings.format().isDifferential()) {
            DifferentialRules.caveat(settings.channel(), settings.frameUses()).ifPresent(caveats::add);
        }
        settings.precoding().caveat(settings.alphabet().layers()).ifPresent(caveats::add);
        Rejection.caveat(settings).ifPresent(caveats::add);
        McsTable.caveat(settings.feedback().mcsTable()).ifPresent(caveats::add);
        if (settings.feedback().adapts()
                && settings.receiver().kind().abilities().contains(DetectorKind.Ability.COARSE_LLRS)) {
            caveats.add(
                    "warning: the LLRs of " + settings.receiver().name()
                            + " are coarse, so adaptation judges the channel badly and goodput may be far below that of ml or mmse");
        }
        int idle = settings.alphabet().idleAntennas();
        if (idle > 0) {
            caveats.add("note: " + settings.alphabet().name() + " uses only "
                    + (settings.alphabet().layers() - idle) + " of its "
                    + settings.alphabet().layers()
                    + " transmit antennas; the rest are idle");
        }
        return caveats;
    }

    /** On OFDM a label lies within one symbol, and so within one fading block. */
    private static boolean changesWithinLabel(Settings settings) {
        ChannelSettings channel = settings.channel();
        return !channel.isFixed()
                && !channel.motion().moves()
                && channel.coherenceUses() % settings.alphabet().usesPerLabel() != 0;
    }

    private static List<String> blindSpots(Settings settings) {
        ChannelSettings channel = settings.channel();
        List<String> spots = new ArrayList<>();
        boolean columnsAlike = settings.alphabet().layers() > 1
                && (channel.fading().variance() == 0
                        || (channel.correlation().tx().isFull()
                                && (channel.correlation().correlateMean()
                                        || !channel.geometry().isSteered())));
        if (columnsAlike && hasAlikeLabels(settings)) {
            spots.add("warning: this channel cannot tell some labels of "
                    + settings.alphabet().name() + " apart, so the BER has a floor at any SNR: with "
                    + (channel.isFixed() ? "no fading" : "a tx_correlation of 1")
                    + " all transmit antennas arrive alike");
        }
        int uses = settings.alphabet().usesPerLabel();
        boolean rankOne = columnsAlike || channel.correlation().rx().isFull();
        settings.receiver()
                .detection()
                .caveat(
                        uses * settings.rxAntennas(),
                        uses * (rankOne ? 1 : Math.min(settings.rxAntennas(), settings.txAntennas())))
                .ifPresent(spots::add);
        return spots;
    }

    /** Here the channel sees only the sum of a vector's entries, if it fades, and how the vector excites the mean. */
    private static boolean hasAlikeLabels(Settings settings) {
        Alphabet alphabet = settings.alphabet();
        if (alphabet.streams().isPresent() || alphabet.intsPerLabel() > 1) {
            // The first and last antenna have the same gain, so their symbols can be swapped.
            return true;
        }
        ChannelMoments moments = settings.moments();
        double[] x = new double[2 * alphabet.layers() * alphabet.usesPerLabel()];
        Set<List<Long>> seen = new HashSet<>();
        for (int label = 0; label < 1 << Math.min(alphabet.bits(), COMPARED_BITS); label++) {
            alphabet.vector(label, x);
            double[] sums = new double[2 * alphabet.usesPerLabel()];
            for (int part = 0; part < x.length; part++) {
                sums[part / (2 * alphabet.layers()) * 2 + part % 2] +=
                        x[part] * (settings.channel().isFixed() ? moments.txShape(part / 2 % alphabet.layers()) : 1);
            }
            if (!seen.add(
                    Arrays.stream(sums).mapToObj(sum -> Math.round(sum / ALIKE)).toList())) {
                return true;
            }
        }
        return false;
    }
}
