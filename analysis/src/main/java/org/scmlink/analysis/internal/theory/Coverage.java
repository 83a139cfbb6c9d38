package org.scmlink.analysis.internal.theory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Fadings;
import org.scmlink.channel.internal.settings.FileFading;
import org.scmlink.channel.internal.settings.GaussianFading;
import org.scmlink.channel.internal.settings.Geometry;
import org.scmlink.channel.internal.settings.Kronecker;
import org.scmlink.channel.internal.settings.ListedFading;
import org.scmlink.channel.internal.settings.Motion;
import org.scmlink.channel.internal.settings.NakagamiFading;
import org.scmlink.channel.internal.settings.Oscillator;
import org.scmlink.channel.internal.settings.Profiles;
import org.scmlink.internal.code.Codes;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.waveform.SingleCarrier;
import org.scmlink.internal.waveform.Waveforms;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.scenario.LayoutResolver;
import org.scmlink.link.internal.scenario.Rejection;
import org.scmlink.link.internal.scenario.ScenarioKeys;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.ReceiverSettings;
import org.scmlink.receiver.internal.detector.Detectors;

/** Lists what the theory covers. Whatever else a scenario has is refused, so a new stage or key cannot get a wrong bound. */
final class Coverage {
    private static final int MAX_LABEL_BITS = 12;
    private static final double MOST_PAIR_WORK = 2e9;
    private static final double MOST_LISTED_PAIRS = 2e10;

    /** Beside those of the scheme, which its alphabet stands for, and of the detector, which says whether it is ML. */
    private static final Set<Key> KEYS = Stream.<List<Key>>of(
                    List.of(
                            ScenarioKeys.FORMAT_VERSION,
                            ScenarioKeys.SEED,
                            ChannelSettings.RX_ANTENNAS,
                            Fadings.FADING,
                            GaussianFading.K_FACTOR,
                            NakagamiFading.M,
                            Profiles.PROFILE,
                            ChannelSettings.SNR_DB,
                            ChannelSettings.CSI_ERROR_VARIANCE,
                            Kronecker.RX_CORRELATION,
                            Kronecker.TX_CORRELATION,
                            Kronecker.CORRELATE_MEAN,
                            Kronecker.STANDARD,
                            Motion.COHERENCE_USES,
                            Motion.DOPPLER,
                            Motion.CARRIER,
                            Oscillator.CFO,
                            Oscillator.CFO_RATE,
                            Oscillator.PHASE_NOISE,
                            Detectors.DETECTOR,
                            ReceiverSettings.CSI,
                            Rejection.INTERFERENCE,
                            LayoutResolver.FRAME_USES,
                            LayoutResolver.PILOT_USES,
                            LayoutResolver.PILOT_PERIOD,
                            Codes.FEC,
                            Waveforms.WAVEFORM,
                            Waveforms.SAMPLE_RATE),
                    FileFading.RECIPE.keys(),
                    Geometry.KEYS,
                    Feedback.KEYS,
                    Codes.FEC.dependants())
            .flatMap(List::stream)
            .collect(Collectors.toSet());

    /** What the theory does not cover, and what the user can do about it, if anything. */
    record Gap(String reason, String remedy) {
        @Override
        public String toString() {
            return remedy.isEmpty() ? reason : reason + "; " + remedy;
        }
    }

    private Coverage() {}

    /** Why the theory does not apply, if it does not. Unless {@code decoded}, only the detector's label bits are asked for. */
    static Optional<Gap> gap(Settings settings, boolean decoded) {
        ChannelSettings channel = settings.channel();
        return unless(
                        settings.receiver().detection().isMaximumLikelihood(),
                        "the " + settings.receiver().name() + " detector",
                        "set receiver.detector=ml")
                .or(() -> unless(
                        !settings.precoding().isOn(), "precoding, which depends on the channel", "a sweep measures it"))
                .or(() -> unless(!settings.format().isDifferential(), "differential detection", "a sweep measures it"))
                .or(() -> unless(
                        settings.receiver().isCsiGiven(),
                        "a channel estimated from pilots",
                        "set receiver.csi=given, with channel.csi_error_variance"))
                .or(() -> unless(!decoded || !settings.layout().code().hasWords(), "FEC", "set link.fec=none"))
                .or(() -> unless(!settings.feedback().adapts(), "adaptation", ""))
                .or(() -> unless(settings.schedule().isEmpty(), "a schedule", "vary the keys instead"))
                .or(() -> unless(!channel.interferers().isPresent(), "interferers", "a sweep measures them"))
                .or(() -> unless(!channel.geometry().isClustered(), "the rays of a CDL channel", "a sweep measures it"))
                .or(() ->
                        unless(!channel.geometry().isSteered(), "a line of sight off broadside", "a sweep measures it"))
                .or(() -> unless(
                        channel.waveform() == SingleCarrier.WAVEFORM,
                        "OFDM, whose subcarriers and symbols can interfere",
                        "set link.waveform=single-carrier"))
                .or(() -> settings.alphabet().usesPerLabel() == 1 ? Optional.empty() : overUses(settings))
                .or(() -> unless(!channel.correlation().isComplex(), "a complex correlation matrix", ""))
                .or(() -> otherKey(settings))
                .or(() -> ofSize(settings));
    }

    private static Optional<Gap> unless(boolean covered, String reason, String remedy) {
        return covered ? Optional.empty() : Optional.of(new Gap(reason, remedy));
    }

    private static Optional<Gap> overUses(Settings settings) {
        ChannelSettings channel = settings.channel();
        int span = settings.alphabet().usesPerLabel();
        boolean holds = Theory.holdsForLabel(settings);
        return unless(
                        holds || channel.isFixed() || (!channel.motion().moves() && channel.coherenceUses() == 1),
                        "a channel that neither holds for a label nor is new in each use",
                        "set " + Motion.COHERENCE_USES + " to 1 or a multiple of " + span + ", with no Doppler")
                .or(() -> unless(channel.csiErrorVariance() == 0, "CSI error on labels over several uses", ""))
                .or(() -> unless(
                        !holds || Math.scalb(Math.pow(span, 3), 2 * settings.bitsPerLabel()) <= MOST_PAIR_WORK,
                        "so many pairs of labels over " + span + " uses of one channel",
                        ""));
    }

    private static Optional<Gap> otherKey(Settings settings) {
        return settings.values().entrySet().stream()
                .filter(set -> !set.getKey().isLeftOutAt(set.getValue()))
                .map(Map.Entry::getKey)
                .filter(key -> !key.section().equals("scheme")
                        && !settings.receiver().keys().containsKey(key)
                        && !KEYS.contains(key.usual()))
                .findFirst()
                .map(key -> new Gap(key.toString(), "set " + key + "= to drop it"));
    }

    private static Optional<Gap> ofSize(Settings settings) {
        ChannelSettings channel = settings.channel();
        int bits = settings.bitsPerLabel();
        long matrices = channel.fading().listed().map(ListedFading::count).orElse(0);
        boolean isRandom = matrices > 1 || (matrices == 0 && channel.fading().variance() > 0);
        return unless(
                        !isRandom || !channel.motion().standsStill(),
                        "a channel that is drawn once, as it averages over all channels; let the channel change",
                        "")
                .or(() -> unless(matrices == 0 || channel.csiErrorVariance() == 0, "CSI error on given matrices", ""))
                .or(() -> unless(
                        Math.scalb((double) matrices, 2 * bits) <= MOST_LISTED_PAIRS,
                        matrices + " matrices times 4^" + bits + " pairs of labels; the limit is "
                                + Numbers.brief(MOST_LISTED_PAIRS),
                        ""))
                .or(() -> unless(
                        bits <= MAX_LABEL_BITS,
                        "L = " + (1 << bits) + " labels; the limit is " + (1 << MAX_LABEL_BITS),
                        ""));
    }
}
