package org.scmlink.channel.internal.paths;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.settings.AntennaArray;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.channel.internal.settings.Cluster;
import org.scmlink.channel.internal.settings.ClusterFields;
import org.scmlink.channel.internal.settings.Profile;
import org.scmlink.channel.internal.signal.UnitCircle;
import org.scmlink.internal.random.Purpose;
import org.scmlink.internal.random.SeedHash;
import org.scmlink.internal.random.TileSource;

/** A clustered delay line of 3GPP TR 38.901, 7.7.1. Each tap is a sum of rays, which are drawn for each fading block or drop. */
final class ClusteredModel implements ChannelModel {
    private static final int PHASE_BITS = 16;

    private final ChannelSettings channel;
    private final FadingClock clock;
    private final ClusterFields fields;
    private final long key;
    private final @Nullable Rays[] drawn;
    private final End tx;
    private final End rx;
    private final float[] cosines = new float[Cluster.RAYS];
    private final float[] sines = new float[Cluster.RAYS];

    /** For each ray, the number of its azimuth of arrival, and of its zeniths of departure and of arrival. */
    private final int[][] couplings = new int[3][Cluster.RAYS];

    /** The rays of one cluster. For each entry of H, the parts hold a value for each ray. */
    private static final class Rays {
        final float[] re;
        final float[] im;
        final double[] dopplerShares;
        long draw = -1;

        Rays(int entries, int count) {
            re = new float[entries * count];
            im = re.clone();
            dopplerShares = new double[count];
        }
    }

    /** An array, with its answer to one ray at each of its places. */
    private static final class End {
        final int places;
        final double[] re;
        final double[] im;
        final double[] vertical;
        final double[] horizontal;
        private final int columns;

        End(AntennaArray array) {
            places = array.places();
            columns = array.columns();
            re = new double[places];
            im = new double[places];
            vertical = IntStream.range(0, array.antennas() / places)
                    .mapToDouble(slant -> StrictMath.cos(array.slant(slant * places)))
                    .toArray();
            horizontal = IntStream.range(0, vertical.length)
                    .mapToDouble(slant -> StrictMath.sin(array.slant(slant * places)))
                    .toArray();
        }

        void face(ClusterFields.Field field) {
            for (int place = 0; place < places; place++) {
                int row = place / columns;
                double cycles = (place % columns) * field.columnCycles() + row * field.rowCycles();
                re[place] = field.amplitude() * UnitCircle.cos(cycles);
                im[place] = field.amplitude() * UnitCircle.sin(cycles);
            }
        }
    }

    ClusteredModel(ChannelSettings channel, FadingClock clock) {
        this.channel = channel;
        this.clock = clock;
        fields = ClusterFields.of(channel.geometry());
        key = SeedHash.of(channel.seed(), Purpose.RAYS);
        drawn = new Rays[fields.clusters.size()];
        tx = new End(channel.geometry().tx());
        rx = new End(channel.geometry().rx());
    }

    @Override
    public List<Profile.Tap> taps() {
        return channel.profile().paths();
    }

    @Override
    public TileSource fadingBlocks() {
        throw new UnsupportedOperationException("clusters are never flat");
    }

    @Override
    public void matrix(int tap, long sample, float[] out, int at, int stride) {
        boolean moves = channel.motion().moves();
        Rays rays = rays(tap, clock.drop() + (moves ? 0 : sample / PathGains.step(channel)));
        double cycles = moves ? clock.origin().dopplerCyclesAt(sample, channel) : 0;
        int count = rays.dopplerShares.length;
        for (int ray = 0; ray < count; ray++) {
            cosines[ray] = (float) UnitCircle.cos(cycles * rays.dopplerShares[ray]);
            sines[ray] = (float) UnitCircle.sin(cycles * rays.dopplerShares[ray]);
        }
        for (int first = 0, to = at; first < rays.re.length; first += count, to += stride) {
            float re = 0;
            float im = 0;
            for (int ray = 0; ray < count; ray++) {
                re += rays.re[first + ray] * cosines[ray] - rays.im[first + ray] * sines[ray];
                im += rays.re[first + ray] * sines[ray] + rays.im[first + ray] * cosines[ray];
            }
            out[to] = re;
            out[to + 1] = im;
        }
    }

    private Rays rays(int tap, long draw) {
        Rays rays = drawn[tap];
        if (rays == null) {
            rays = new Rays(channel.entries(), fields.clusters.get(tap).rays());
            drawn[tap] = rays;
        }
        if (rays.draw != draw) {
            rays.draw = draw;
            draw(tap, SeedHash.at(SeedHash.at(key, draw), tap), rays);
        }
        return rays;
    }

    private void draw(int tap, long seed, Rays rays) {
        Cluster cluster = fields.clusters.get(tap);
        for (int angle = 0; angle < couplings.length; angle++) {
            shuffle(couplings[angle], cluster.rays(), SeedHash.at(seed, Cluster.RAYS + (long) angle));
        }
        double kept = fields.rayAmplitude(tap);
        double leaked = kept * Math.sqrt(cluster.crossPolarShare());
        for (int ray = 0; ray < cluster.rays(); ray++) {
            ClusterFields.Field arrival = fields.arrival(tap, couplings[0][ray], couplings[2][ray]);
            rays.dopplerShares[ray] = arrival.dopplerShare();
            rx.face(arrival);
            tx.face(fields.departure(tap, ray, couplings[1][ray]));
            // A line of sight has the matrix diag(1, −1), so its last phase is half a turn.
            join(cluster.lineOfSight() ? Long.MIN_VALUE : SeedHash.at(seed, ray), kept, leaked, rays, ray);
        }
    }

    private static void shuffle(int[] order, int count, long seed) {
        for (int next = 0; next < count; next++) {
            int place = (int) (((SeedHash.at(seed, next) >>> Integer.SIZE) * (next + 1)) >>> Integer.SIZE);
            order[next] = order[place];
            order[place] = next;
        }
    }

    /** Joins the two ends by a 2 x 2 matrix, whose four phases are the four quarters of a word. */
    private void join(long phases, double kept, double leaked, Rays rays, int ray) {
        for (int sent = 0; sent < tx.vertical.length; sent++) {
            for (int heard = 0; heard < rx.vertical.length; heard++) {
                double re = 0;
                double im = 0;
                for (int term = 0; term < 4; term++) {
                    double weight = (term == 0 || term == 3 ? kept : leaked)
                            * (term < 2 ? rx.vertical : rx.horizontal)[heard]
                            * (term % 2 == 0 ? tx.vertical : tx.horizontal)[sent];
                    if (weight != 0) {
                        double cycles = ((phases >>> (PHASE_BITS * term)) & 0xFFFF) / 65_536.0;
                        re += weight * UnitCircle.cos(cycles);
                        im += weight * UnitCircle.sin(cycles);
                    }
                }
                spread(re, im, (sent * tx.places * channel.rxAntennas()) + heard * rx.places, rays, ray);
            }
        }
    }

    /** Writes the entries of one pair of slants. */
    private void spread(double re, double im, int firstEntry, Rays rays, int ray) {
        int count = rays.dopplerShares.length;
        for (int m = 0; m < tx.places; m++) {
            double sentRe = re * tx.re[m] - im * tx.im[m];
            double sentIm = re * tx.im[m] + im * tx.re[m];
            for (int n = 0, at = (firstEntry + m * channel.rxAntennas()) * count + ray;
                    n < rx.places;
                    n++, at += count) {
                rays.re[at] = (float) (sentRe * rx.re[n] - sentIm * rx.im[n]);
                rays.im[at] = (float) (sentRe * rx.im[n] + sentIm * rx.re[n]);
            }
        }
    }
}
