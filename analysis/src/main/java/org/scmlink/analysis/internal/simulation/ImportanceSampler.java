package org.scmlink.analysis.internal.simulation;

import static org.scmlink.internal.tile.Tiles.TILE;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.theory.ChannelDraws;
import org.scmlink.analysis.internal.theory.DifferenceModes;
import org.scmlink.analysis.internal.theory.Likelihoods;
import org.scmlink.analysis.internal.theory.Theory;
import org.scmlink.channel.internal.settings.ChannelMoments;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.Sampler;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.random.TileSource;
import org.scmlink.internal.text.Numbers;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.count.Count;
import org.scmlink.link.internal.count.Counts;
import org.scmlink.link.internal.count.Sum;
import org.scmlink.link.internal.path.Receivers;
import org.scmlink.link.internal.scenario.Settings;
import org.scmlink.receiver.internal.detector.Decisions;
import org.scmlink.receiver.internal.detector.RunDetector;
import org.scmlink.receiver.internal.estimator.Estimator;

/**
 * Draws receptions that lie on the border between two labels, runs the link's own detector on them, and weighs each error by
 * how much likelier the draw made it. The mean score is the exact BER, however small. Each draw counts as a use, also where a label spans several.
 */
public final class ImportanceSampler implements Job.Simulator {
    /** Above these, the rounding of a sample to a float is no longer small against the noise. */
    public static final double HIGHEST_SNR_DB = 100;

    private static final double HIGHEST_RECEIVED_SNR_DB = 115;

    private final Settings settings;
    private final PairTable table;
    private final ChannelMoments moments;
    private final double noiseVariance;
    private final int span;
    private final boolean holdsForLabel;
    private final DifferenceModes modes;
    private final double[][] txCovariance;
    private final long pairKey;
    private final ChannelDraws draws;
    private final TileSource tilts;
    private final Likelihoods[] uses = new Likelihoods[TILE];
    private final Estimator estimate;
    private final RunDetector detector;
    private final Decisions decisions = new Decisions(new int[TILE], new float[0]);
    private final int[] sent = new int[TILE];
    private final float[] normals;
    private final float[] received;
    private final float[] matrices;
    private final double[] difference;
    private final double[] pull;
    private final double[] tilted;
    private final double[] shift;

    ImportanceSampler(Settings scenario, Kernel kernel) {
        settings = Theory.withFreshFading(scenario, scenario.channel().snrDb());
        table = PairTable.of(scenario);
        moments = settings.moments();
        noiseVariance = settings.channel().noiseVariance();
        span = settings.alphabet().usesPerLabel();
        holdsForLabel = Theory.holdsForLabel(scenario);
        modes = new DifferenceModes(table.pairs, holdsForLabel);
        int tx = settings.txAntennas();
        int rx = settings.rxAntennas();
        txCovariance = IntStream.range(0, tx)
                .mapToObj(m -> IntStream.range(0, tx)
                        .mapToDouble(k -> moments.txCovariance(m, k))
                        .toArray())
                .toArray(double[][]::new);
        pairKey = SeedHash.of(settings.seed(), Purpose.LABELS);
        draws = new ChannelDraws(settings, holdsForLabel, kernel);
        tilts = TileSource.gaussian(new Sampler(settings.seed(), Purpose.TILT, kernel), 1, rx * span);
        uses[0] = new Likelihoods(settings);
        Arrays.setAll(uses, lane -> lane == 0 ? uses[0] : new Likelihoods(uses[0]));
        estimate = Receivers.estimator(settings, kernel);
        detector = Receivers.detector(settings, settings.alphabet(), kernel, 0);
        normals = new float[rx * span * Tiles.STREAM];
        received = Tiles.allocate(rx, TILE * span);
        matrices = Tiles.allocate(tx * rx, TILE * span);
        difference = new double[2 * tx];
        pull = new double[2 * tx];
        tilted = new double[2 * rx];
        shift = new double[2 * rx];
    }

    /** Why the method is not valid for a link, if it is not. */
    public static Optional<String> gap(Settings settings) {
        ChannelSettings channel = settings.channel();
        if (!channel.fading().isGaussian()) {
            return Optional.of(channel.fading().description()
                    + (channel.fading().listed().isPresent()
                            ? ", as it draws its own Gaussian channels"
                            : ", which is not Gaussian"));
        }
        if (channel.csiErrorVariance() > 0) {
            return Optional.of("CSI error, as its weights assume a known channel");
        }
        if (settings.receiver().csi().isEstimated()) {
            return Optional.of("a channel estimated from pilots; set receiver.csi=given");
        }
        return Theory.gap(settings)
                .or(() -> channel.snrDb() <= highestSnrDb(settings)
                        ? Optional.empty()
                        : Optional.of(
                                "an SNR of %s dB, as 32-bit samples cannot resolve such noise; the limit is %s dB set, and %s dB received"
                                        .formatted(
                                                Numbers.plain(channel.snrDb()),
                                                Numbers.plain(HIGHEST_SNR_DB),
                                                Numbers.plain(HIGHEST_RECEIVED_SNR_DB))));
    }

    /** The highest SNR at which the method holds for a link like this one. */
    public static double highestSnrDb(Settings settings) {
        return Math.min(
                HIGHEST_SNR_DB,
                HIGHEST_RECEIVED_SNR_DB
                        - 10
                                * Math.log10(settings.moments()
                                        .receivedPower(settings.alphabet().covariance())));
    }

    @Override
    public Counts run(long firstUse, long endUse) {
        Counts counts = new Counts();
        for (long first = firstUse; first < endUse; first += TILE) {
            int count = (int) Math.min(TILE, endUse - first);
            tilts.generate(first / TILE, normals, 0);
            for (int lane = 0; lane < count; lane++) {
                draw(first + lane, lane);
            }
            estimate.prepare(first * span, count * span, received, matrices);
            detector.detect(estimate, received, count * span, decisions);
            for (int lane = 0; lane < count; lane++) {
                if (decisions.labels[lane] != sent[lane]) {
                    score(lane, counts);
                }
            }
        }
        counts.add(Count.USES, endUse - firstUse);
        counts.add(Sum.SCORE_SCALES, (endUse - firstUse) * table.scale);
        return counts;
    }

    private void draw(long index, int lane) {
        Likelihoods use = uses[lane];
        int label = table.drawSent(SeedHash.at(pairKey, 2 * index));
        int rival = table.drawRival(label, SeedHash.at(pairKey, 2 * index + 1));
        sent[lane] = label;
        double[] x = table.pairs.vector(label);
        draws.load(index, use);
        modes.load(label, rival);
        for (int mode = 0; mode < span; mode++) {
            differ(x, table.pairs.vector(rival), mode);
            drawTilted(modes.scattered[mode], mode * settings.rxAntennas() * Tiles.STREAM + lane);
            if (modes.scattered[mode] * moments.variance() > 0) {
                regress(use, mode);
            }
            moveToBorder(use, mode);
        }
        use.addProduct(x, use.r);
        use.store(matrices, received, lane * span);
    }

    /** Sets δ to one mode of the difference of two labels. */
    private void differ(double[] x, double[] other, int mode) {
        Arrays.fill(difference, 0);
        for (int at = 0; at < x.length; at += 2) {
            double re = modes.weightRe(mode, at / difference.length);
            double im = modes.weightIm(mode, at / difference.length);
            difference[at % difference.length] += (x[at] - other[at]) * re - (x[at + 1] - other[at + 1]) * im;
            difference[at % difference.length + 1] += (x[at] - other[at]) * im + (x[at + 1] - other[at + 1]) * re;
        }
    }

    /** Takes half of the mode's {@code Hδ} from the noise of each use that it reaches. */
    private void moveToBorder(Likelihoods use, int mode) {
        for (int at = 0; at < use.r.length; at += 2) {
            double re = modes.weightRe(mode, at / tilted.length);
            double im = modes.weightIm(mode, at / tilted.length);
            use.r[at] -= (tilted[at % tilted.length] * re + tilted[at % tilted.length + 1] * im) / 2;
            use.r[at + 1] -= (tilted[at % tilted.length + 1] * re - tilted[at % tilted.length] * im) / 2;
        }
    }

    /** Draws {@code g = Hδ} from its law times {@code exp(−‖g‖²/(4σ²))}, mode by mode. */
    private void drawTilted(double scattered, int firstNormal) {
        double gainRe = 0;
        double gainIm = 0;
        for (int part = 0; part < difference.length; part += 2) {
            gainRe += moments.txShape(part / 2) * difference[part];
            gainIm += moments.txShape(part / 2) * difference[part + 1];
        }
        double meanRe = moments.meanRe() * gainRe - moments.meanIm() * gainIm;
        double meanIm = moments.meanRe() * gainIm + moments.meanIm() * gainRe;
        Arrays.fill(tilted, 0);
        for (int mode = 0; mode < table.law.modes(); mode++) {
            double variance = table.law.modeVariance(mode, scattered);
            double shrink = 1 / (1 + variance / (4 * noiseVariance));
            double spread = Math.sqrt(variance * shrink);
            double re =
                    meanRe * table.law.meanGain(mode) * shrink + spread * normals[mode * Tiles.STREAM + firstNormal];
            double im = meanIm * table.law.meanGain(mode) * shrink
                    + spread * normals[mode * Tiles.STREAM + TILE + firstNormal];
            for (int row = 0; row < tilted.length; row += 2) {
                tilted[row] += moments.rx().eigenvector(mode, row / 2) * re;
                tilted[row + 1] += moments.rx().eigenvector(mode, row / 2) * im;
            }
        }
    }

    /** {@code H += (g − Hδ)(Gδ)† / (δ†Gδ)}, which gives H its law under the condition {@code Hδ = g}. */
    private void regress(Likelihoods use, int mode) {
        double scattered = modes.scattered[mode];
        int size = use.h.length / span;
        Arrays.fill(pull, 0);
        for (int part = 0; part < difference.length; part++) {
            for (int m = 0; difference[part] != 0 && m < txCovariance.length; m++) {
                pull[2 * m + part % 2] += txCovariance[part / 2][m] * difference[part];
            }
        }
        Arrays.fill(shift, 0);
        use.addProduct(mode, difference, 0, shift, 0);
        for (int row = 0; row < shift.length; row += 2) {
            double re = (tilted[row] - shift[row]) / scattered;
            double im = (tilted[row + 1] - shift[row + 1]) / scattered;
            for (int part = 0, at = mode * size + row; part < pull.length; part += 2, at += shift.length) {
                use.h[at] += re * pull[part] + im * pull[part + 1];
                use.h[at + 1] += im * pull[part] - re * pull[part + 1];
            }
        }
        for (int other = 0; holdsForLabel && other < span; other++) {
            System.arraycopy(use.h, mode * size, use.h, other * size, size);
        }
    }

    /** The weight of an error is {@code Z/L} over {@code Σ_k d(i,k) exp(D_k/2)}; the first factor is kept apart. */
    private void score(int lane, Counts counts) {
        int label = sent[lane];
        double[] halves = uses[lane].exponents(2 * noiseVariance);
        double least = halves[decisions.labels[lane]] - Likelihoods.NEGLIGIBLE_EXPONENT;
        double sum = 0;
        for (int rival = 0; rival < halves.length; rival++) {
            sum += halves[rival] > least
                    ? Integer.bitCount(label ^ rival) * StrictMath.exp(halves[rival] - halves[label])
                    : 0;
        }
        int wrong = label ^ decisions.labels[lane];
        double score = Integer.bitCount(wrong) / sum;
        counts.add(Sum.SCORES, score);
        counts.add(Sum.SQUARED_SCORES, score * score);
        counts.add(
                Sum.SPATIAL_SCORES,
                Integer.bitCount(wrong
                                >>> (settings.bitsPerLabel()
                                        - settings.alphabet().spatialBits()))
                        / sum);
        counts.add(Sum.LABEL_SCORES, 1 / sum);
    }
}
