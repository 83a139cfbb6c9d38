package org.scmlink.link.internal.path;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scmlink.Kernel;
import org.scmlink.channel.internal.Distortions;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.kernel.Kernels;
import org.scmlink.link.internal.frame.PrecoderGrid;
import org.scmlink.link.internal.precoding.PrecoderChooser;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.Demodulator;
import org.scmlink.receiver.internal.detector.Detection;
import org.scmlink.receiver.internal.detector.DetectorKind;
import org.scmlink.receiver.internal.detector.DistortedDetector;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.detector.StackedDetector;
import org.scmlink.receiver.internal.estimator.Confidence;
import org.scmlink.receiver.internal.estimator.CsiMode;
import org.scmlink.receiver.internal.estimator.Distortion;
import org.scmlink.receiver.internal.estimator.Estimator;
import org.scmlink.receiver.internal.estimator.GivenChannel;
import org.scmlink.receiver.internal.estimator.GivenCovariances;
import org.scmlink.receiver.internal.estimator.MeasuredCovariances;
import org.scmlink.receiver.internal.estimator.Whitener;

/** Assembles the receiver's parts from a scenario. */
public final class Receivers {
    /** Whitening must leave some noise, or it would leave no signal either. This is that noise over the interference. */
    private static final double LEAST_NOISE_SHARE = 1e-10;

    private Receivers() {}

    /** The variance of the white noise that a detector reckons with. Interference counts as such, unless it is rejected. */
    public static double noiseVariance(Settings settings) {
        ChannelSettings channel = settings.channel();
        return settings.rejection().isOn()
                ? Math.max(
                        channel.noiseVariance(),
                        Math.max(Confidence.LEAST_VARIANCE, LEAST_NOISE_SHARE * channel.interferencePower()))
                : channel.disturbance();
    }

    /** Null unless the receiver rejects interference. */
    static @Nullable Whitener whitener(Settings settings, Kernel kernel, Estimator plain) {
        if (!settings.rejection().isOn()) {
            return null;
        }
        ChannelSettings channel = settings.channel();
        KnownChannel prior = prior(settings);
        double white = noiseVariance(settings) + prior.distortion();
        if (settings.receiver().isCsiGiven()) {
            double withError = white + plain.confidence().errorVariance();
            return new Whitener(
                    plain,
                    new GivenCovariances(
                            channel.rxAntennas(), channel.interferers().count(), channel.csiUses(), withError),
                    channel.rxAntennas(),
                    withError,
                    plain.confidence());
        }
        long coherence = channel.motion().moves() ? Long.MAX_VALUE : channel.coherenceUses();
        // The estimate's error comes from the same directions as the interference, so it shrinks with it.
        return new Whitener(
                plain,
                new MeasuredCovariances(
                        settings.layout(), prior, settings.rejection().bandUses(), coherence, white, kernel),
                channel.rxAntennas(),
                white,
                plain.confidence().scaled(white / Math.max(white, prior.noiseVariance())));
    }

    public static Estimator estimator(Settings settings, Kernel kernel) {
        CsiMode csi = settings.receiver().csi();
        return switch (csi) {
            case GIVEN -> givenEstimate(settings);
            case LS, LMMSE -> Estimator.fromPilots(settings.layout(), prior(settings), csi == CsiMode.LMMSE, kernel);
            case DIFFERENTIAL -> Estimator.differential(settings.layout(), prior(settings));
        };
    }

    /** Modes that differ only in their code rate share one. */
    static ByMode<Demodulator> demodulators(Settings settings, Kernel kernel, boolean alwaysSoft) {
        return ByMode.byAlphabet(
                settings.layouts(),
                layout -> new Demodulator(
                        layout,
                        settings.rxAntennas(),
                        settings.recoversCarrier(),
                        alwaysSoft || layout.code().hasWords(),
                        kernel));
    }

    static ByMode<RunDetector> detectors(Settings settings, Kernel kernel, Estimator estimator) {
        double estimateError = estimator.confidence().errorVariance();
        return ByMode.byAlphabet(
                settings.layouts(), layout -> detector(settings, layout.alphabet(), kernel, estimateError));
    }

    /** The receiver has them where it reports a precoder, and else the transmitter does. */
    static ByMode<PrecoderChooser> precoderChoosers(Settings settings) {
        PrecoderGrid grid = settings.format().precoders();
        return ByMode.byAlphabet(
                settings.layouts(),
                layout -> new PrecoderChooser(settings.precoding(), grid, settings.rxAntennas(), layout.alphabet()));
    }

    public static Scorer scorer(Settings settings) {
        return new Scorer(settings.format(), Independence.of(settings));
    }

    /** For a caller that hands over the estimate, however it was made. */
    public static Estimator givenEstimate(Settings settings) {
        return Estimator.given(
                settings.layout(),
                prior(settings),
                new GivenChannel(
                        settings.channel().csiUses(), settings.channel().csiErrorVariance()));
    }

    static boolean isDistorted(Settings settings) {
        return !settings.receiver().isFormer() && !settings.channel().hardware().isIdeal();
    }

    /** Without FEC the filters stay tuned to the thermal noise, which is how their formulas define them. */
    private static boolean tunesFilters(Settings settings) {
        return settings.layout().code().hasWords();
    }

    private static KnownChannel prior(Settings settings) {
        ChannelSettings channel = settings.channel();
        if (!isDistorted(settings)) {
            return new KnownChannel(channel, Distortions.Amplification.none(channel), 0);
        }
        Distortions.Amplification amplification = Distortions.amplification(channel, settings.alphabet());
        if (settings.receiver().csi() == CsiMode.LMMSE && !tunesFilters(settings)) {
            return new KnownChannel(channel, amplification, 0);
        }
        double power = amplification.receivedPower(channel);
        // A single carrier's pilots have one amplitude, which an amplifier only scales.
        double share = channel.waveform().hasSubcarriers() ? amplification.share() : 0;
        return new KnownChannel(
                channel,
                amplification,
                share * power
                        + Distortions.addedByReceiver(channel, settings.alphabet(), true)
                                .applyAsDouble(power));
    }

    /** {@code estimateError} acts as more noise in the soft output. */
    public static RunDetector detector(Settings settings, Alphabet alphabet, Kernel kernel, double estimateError) {
        ChannelSettings channel = settings.channel();
        Detection detection = settings.receiver().detection();
        if (!isDistorted(settings)) {
            return StackedDetector.open(
                    detection, link(settings, alphabet, kernel, noiseVariance(settings), estimateError, 0));
        }
        Distortions.Amplification amplification = Distortions.amplification(channel, alphabet);
        double own = detection.isolatesSymbols(alphabet, channel.waveform()) ? amplification.share() : 0;
        Distortion distortion = new Distortion(
                alphabet,
                channel.waveform(),
                new KnownChannel(channel, amplification, 0),
                amplification.share() - own,
                channel.input().arrayGain().getAsDouble(),
                Distortions.addedByReceiver(
                        channel, alphabet, !settings.receiver().isCsiGiven()));
        double unmodelled = estimateError + distortion.variance();
        Detection.Link link = tunesFilters(settings)
                ? link(settings, alphabet, kernel, noiseVariance(settings) + unmodelled, 0, own)
                : link(settings, alphabet, kernel, noiseVariance(settings), unmodelled, own);
        RunDetector detector = StackedDetector.open(detection, link);
        // A tree search clips its LLRs, so their size no longer tells what a weight would make of them.
        boolean clips = settings.receiver().kind().abilities().contains(DetectorKind.Ability.TREE_SEARCH);
        return clips ? detector : new DistortedDetector(detector, distortion, link.softVariance());
    }

    private static Detection.Link link(
            Settings settings,
            Alphabet alphabet,
            Kernel kernel,
            double noiseVariance,
            double estimateError,
            double ownDistortion) {
        double gain = settings.channel().gains().meanPower();
        return new Detection.Link(
                alphabet,
                settings.rxAntennas(),
                noiseVariance,
                estimateError,
                ownDistortion,
                settings.mostReceivedSnrDb(),
                StrictMath.pow(10, -settings.channel().lossDb() / 10) * (gain > 0 ? gain : 1),
                settings::toJson,
                settings.receiver().isFormer(),
                Kernels.useVector(kernel));
    }

    /** Lets a scenario's plug-in, if it has one, refuse it before any work starts. Returns a warning if one is due. */
    public static Optional<String> checkPlugin(Settings settings) {
        if (!settings.receiver().isPlugin()) {
            return Optional.empty();
        }
        Detection.Link link = link(settings, settings.alphabet(), Kernel.SCALAR, noiseVariance(settings), 0, 0);
        boolean isHard = settings.receiver().detection().open(link).isHard();
        return Optional.of(
                        "warning: the plug-in detector " + settings.receiver().name()
                                + " gives no soft output, so FEC decodes from hard decisions, which costs 2 dB or more")
                .filter(unused -> isHard && settings.layout().code().hasWords());
    }
}
