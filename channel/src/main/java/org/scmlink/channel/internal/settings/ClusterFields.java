package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scmlink.channel.internal.signal.UnitCircle;

/** What two arrays make of every direction that the rays of a CDL model can take, and the statistics of H that follow. */
public final class ClusterFields {
    /** A table takes some milliseconds, and each point and thread of a sweep asks for it. */
    private static final Map<Geometry, ClusterFields> KNOWN = new ConcurrentHashMap<>();

    private static final int MOST_KNOWN = 16;

    public final List<Cluster> clusters;

    private final Geometry geometry;
    private final List<Field[]> departures;
    private final List<Field[]> arrivals;

    /** The mean power that each cluster gives an entry, before the one factor that makes their sum 1. */
    private final double[] powers;

    private final double total;
    private volatile double @Nullable [][] txForm;

    /**
     * An array toward one direction.
     *
     * @param amplitude that of an element
     * @param dopplerShare the share of the largest Doppler shift that a ray from there has
     */
    public record Field(double amplitude, double columnCycles, double rowCycles, double dopplerShare) {}

    private ClusterFields(Geometry geometry) {
        this.geometry = geometry;
        clusters = Cluster.of(geometry.clusters());
        departures = clusters.stream()
                .map(cluster -> fields(geometry.tx(), cluster.departure(), cluster.rays()))
                .toList();
        arrivals = clusters.stream()
                .map(cluster -> fields(geometry.rx(), cluster.arrival(), cluster.rays()))
                .toList();
        powers = IntStream.range(0, clusters.size())
                .mapToDouble(cluster -> received(cluster)
                        * meanGain(departures.get(cluster))
                        * IntStream.range(0, geometry.tx().antennas())
                                .mapToDouble(m -> coupling(cluster, m, m))
                                .average()
                                .orElseThrow())
                .toArray();
        total = Arrays.stream(powers).sum();
    }

    public static ClusterFields of(Geometry geometry) {
        if (KNOWN.size() > MOST_KNOWN) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(geometry, ClusterFields::new);
    }

    private Field[] fields(AntennaArray array, Cluster.Angles angles, int rays) {
        Field[] fields = new Field[rays * rays];
        Arrays.setAll(fields, pair -> {
            double azimuth = angles.azimuth(pair / rays);
            double zenith = angles.zenith(pair % rays);
            return new Field(
                    Math.sqrt(array.gain(zenith, azimuth)),
                    array.columnCycles(zenith, azimuth),
                    array.rowCycles(zenith),
                    StrictMath.sin(Math.toRadians(zenith))
                            * StrictMath.cos(Math.toRadians(azimuth - geometry.travelDeg())));
        });
        return fields;
    }

    /** For the numbers of a ray's azimuth and zenith within its cluster. */
    public Field departure(int cluster, int azimuth, int zenith) {
        return departures.get(cluster)[azimuth * Cluster.RAYS + zenith];
    }

    public Field arrival(int cluster, int azimuth, int zenith) {
        return arrivals.get(cluster)[azimuth * Cluster.RAYS + zenith];
    }

    /** The amplitude of each ray of a cluster, by which an entry of H has the mean power 1. */
    public double rayAmplitude(int cluster) {
        return Math.sqrt(listedPower(cluster) / clusters.get(cluster).rays() / total);
    }

    /** The share of each cluster in what arrives, with the elements' patterns. */
    double share(int cluster) {
        return powers[cluster] / total;
    }

    private double listedPower(int cluster) {
        return StrictMath.pow(10, clusters.get(cluster).powerDb() / 10);
    }

    private double received(int cluster) {
        return listedPower(cluster) * meanGain(arrivals.get(cluster));
    }

    private static double meanGain(Field[] fields) {
        return Arrays.stream(fields)
                .mapToDouble(field -> field.amplitude * field.amplitude)
                .average()
                .orElseThrow();
    }

    /** What the polarisations leave of the product of two transmit antennas' waves, in the mean over the receive antennas. */
    private double coupling(int cluster, int antenna, int other) {
        double leak = clusters.get(cluster).crossPolarShare();
        double vertical = Math.pow(StrictMath.cos(geometry.rx().slant(0)), 2);
        double a = geometry.tx().slant(antenna);
        double b = geometry.tx().slant(other);
        // A line of sight has no random phases, but its mixed terms cancel between two crossed receive antennas.
        return StrictMath.cos(a) * StrictMath.cos(b) * (vertical + leak * (1 - vertical))
                + StrictMath.sin(a) * StrictMath.sin(b) * (1 - vertical + leak * vertical);
    }

    /** The mean of {@code H†H} over N, as the real plus the imaginary part of each entry. */
    double[][] txForm() {
        double[][] form = txForm;
        if (form == null) {
            int antennas = geometry.tx().antennas();
            form = new double[antennas][antennas];
            for (int cluster = 0; cluster < clusters.size(); cluster++) {
                addForm(cluster, form);
            }
            txForm = form;
        }
        return form;
    }

    private void addForm(int cluster, double[][] form) {
        AntennaArray array = geometry.tx();
        Map<List<Integer>, Double> byStep = new HashMap<>();
        for (int m = 0; m < form.length; m++) {
            for (int k = 0; k < form.length; k++) {
                List<Integer> step = List.of(
                        k % array.columns() - m % array.columns(),
                        k % array.places() / array.columns() - m % array.places() / array.columns());
                form[m][k] += received(cluster)
                        / total
                        * coupling(cluster, m, k)
                        * byStep.computeIfAbsent(
                                step, apart -> correlation(departures.get(cluster), apart.get(0), apart.get(1)));
            }
        }
    }

    private static double correlation(Field[] fields, int columns, int rows) {
        double sum = 0;
        for (Field field : fields) {
            double cycles = columns * field.columnCycles + rows * field.rowCycles;
            sum += field.amplitude * field.amplitude * (UnitCircle.cos(cycles) + UnitCircle.sin(cycles));
        }
        return sum / fields.length;
    }
}
