package org.scmlink.internal.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.fading.ChannelMoments;
import org.scmlink.internal.fading.ChannelSettings;
import org.scmlink.internal.fading.FileFading;
import org.scmlink.internal.fading.Kronecker;
import org.scmlink.internal.fading.Motion;
import org.scmlink.internal.fading.Profile;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.waveform.Direct;
import org.scmlink.internal.waveform.Ofdm;

/** What is allowed in a scenario, but would mislead a reader who did not know of it. */
public final class Caveats {
    /** More labels than this are not compared; among so many, alike ones show. */
    private static final int COMPARED_BITS = 16;

    /** Differences below this, of a mean size of 1, are the rounding of samples. */
    private static final double ALIKE = 1e-7;

    private Caveats() {}

    public static List<String> of(Settings settings) {
        List<Settings> stages = Stream.concat(
                        Stream.of(settings), settings.schedule().stream().map(Change::settings))
                .toList();
        Set<String> caveats = new LinkedHashSet<>(idleKeys(settings));
        stages.forEach(stage -> caveats.retainAll(idleKeys(stage)));
        if (settings.layout().waveform() == Direct.FOREIGN) {
            return List.copyOf(caveats);
        }
        stages.forEach(stage -> caveats.addAll(blindSpots(stage)));
        caveats.addAll(ofRealChannels(settings));
        int idle = settings.alphabet().idleAntennas();
        if (idle > 0) {
            caveats.add("note: " + settings.alphabet().name() + " uses only " + (settings.txAntennas() - idle)
                    + " of its " + settings.txAntennas() + " transmit antennas; the rest are idle");
        }
        return List.copyOf(caveats);
    }

    private static List<String> ofRealChannels(Settings settings) {
        ChannelSettings channel = settings.channel();
        Profile profile = channel.profile();
        List<String> caveats = new ArrayList<>();
        if (settings.layout().waveform() instanceof Ofdm ofdm
                && profile.longestDelay() + profile.latency() > ofdm.prefix()) {
            caveats.add(String.format(
                    Locale.ROOT,
                    "warning: the last echo comes after %.1f samples%s, which passes the cyclic prefix of %d, so symbols interfere",
                    profile.longestDelay(),
                    profile.latency() == 0 ? "" : " and the interpolator takes " + profile.latency() + " more",
                    ofdm.prefix()));
        }
        if (settings.layout().waveform() == Direct.SINGLE_CARRIER
                && channel.oscillator().isPresent()
                && !settings.receiver().isCsiGiven()) {
            caveats.add("note: on a single carrier, " + settings.receiver().csi()
                    + " follows the phase only from pilot to pilot, and does not remove the carrier offset");
        }
        if (settings.values().containsKey(FileFading.FILE)) {
            caveats.add("note: results hold for these " + channel.fading().description()
                    + " only; an interval covers noise and data, not other channels");
        }
        return caveats;
    }

    /** A key at its default is not reported, as every resolved scenario lists those. */
    private static List<String> idleKeys(Settings settings) {
        ChannelSettings channel = settings.channel();
        Kronecker correlation = channel.correlation();
        boolean nothingToCorrelate = channel.isFixed() && !correlation.correlateMean();
        List<String> idle = new ArrayList<>();
        if (!correlation.rx().isNone() && (settings.rxAntennas() == 1 || nothingToCorrelate)) {
            idle.add(idle(
                    Kronecker.RX_CORRELATION,
                    nothingToCorrelate ? "with no fading and correlate_mean off" : "with one receive antenna"));
        }
        if (!correlation.tx().isNone() && (settings.txAntennas() == 1 || nothingToCorrelate)) {
            idle.add(idle(
                    Kronecker.TX_CORRELATION,
                    nothingToCorrelate ? "with no fading and correlate_mean off" : "with one transmit antenna"));
        }
        if (!correlation.correlateMean() && (channel.fading().mean().abs() == 0 || correlation.isNone())) {
            idle.add(idle(
                    Kronecker.CORRELATE_MEAN,
                    correlation.isNone()
                            ? "without correlation"
                            : "in " + channel.fading().description() + ", which has no mean"));
        }
        if (settings.values().containsKey(Motion.CARRIER) && !settings.values().containsKey(Motion.SPEED)) {
            idle.add(idle(Motion.CARRIER, "without " + Motion.SPEED));
        }
        if (channel.coherenceUses() > settings.layout().waveform().usesPerSymbol()
                && channel.isFixed()
                && channel.csiErrorVariance() == 0) {
            idle.add(idle(Motion.COHERENCE_USES, "with no fading"));
        }
        if (settings.layout().pilotUses() > 0 && settings.receiver().isCsiGiven()) {
            idle.add("warning: the pilots only take up uses, as receiver.csi is given; ls or lmmse would use them");
        }
        return idle;
    }

    private static String idle(Key key, String when) {
        return "warning: " + key + " has no effect " + when;
    }

    private static List<String> blindSpots(Settings settings) {
        ChannelSettings channel = settings.channel();
        List<String> spots = new ArrayList<>();
        boolean columnsAlike = settings.txAntennas() > 1
                && (channel.fading().variance() == 0
                        || channel.correlation().tx().isFull());
        if (columnsAlike && hasAlikeLabels(settings)) {
            spots.add("warning: this channel cannot tell some labels of "
                    + settings.alphabet().name() + " apart, so the BER has a floor at any SNR: with "
                    + (channel.isFixed() ? "no fading" : "a tx_correlation of 1")
                    + " all transmit antennas arrive alike");
        }
        boolean rankOne = columnsAlike
                || (settings.txAntennas() > 1 && channel.correlation().rx().isFull());
        if (settings.receiver().detector().isLinear() && (rankOne || settings.rxAntennas() < settings.txAntennas())) {
            spots.add("warning: H has fewer dimensions than there are streams, so "
                    + settings.receiver().name() + " cannot separate them and the BER has a floor");
        }
        if (settings.receiver().candidates() > 0 && settings.rxAntennas() == 1) {
            spots.add(
                    "note: with one receive antenna all angles are zero, so the suboptimal detector's candidates are arbitrary");
        }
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
        double[] x = new double[2 * alphabet.antennas()];
        Set<List<Long>> seen = new HashSet<>();
        for (int label = 0; label < 1 << Math.min(alphabet.bits(), COMPARED_BITS); label++) {
            alphabet.vector(label, x);
            double[] sums = new double[2];
            for (int part = 0; part < x.length; part++) {
                sums[part % 2] += x[part] * (settings.channel().isFixed() ? moments.txShape(part / 2) : 1);
            }
            if (!seen.add(List.of(Math.round(sums[0] / ALIKE), Math.round(sums[1] / ALIKE)))) {
                return true;
            }
        }
        return false;
    }
}
