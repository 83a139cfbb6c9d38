package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.scmlink.internal.Resources;

/**
 * A row of the CDL tables in section 7.7.1 of 3GPP TR 38.901.
 *
 * @param delay in units of the delay spread
 * @param crossPolarShare the power that changes its polarisation, over that which keeps it
 */
public record Cluster(
        double delay, double powerDb, Angles departure, Angles arrival, boolean lineOfSight, double crossPolarShare) {
    public static final int RAYS = 20;

    private static final double[] OFFSETS = {
        0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551
    };

    /** The middle and the spread of a cluster's rays at one end, in degrees. */
    record Angles(double azimuth, double zenith, double azimuthSpread, double zenithSpread) {
        double azimuth(int ray) {
            return azimuth + azimuthSpread * offset(ray);
        }

        double zenith(int ray) {
            return zenith + zenithSpread * offset(ray);
        }

        private static double offset(int ray) {
            return ray % 2 == 0 ? OFFSETS[ray / 2] : -OFFSETS[ray / 2];
        }
    }

    static List<Cluster> of(String model) {
        double[] spreads = rows("cdl-spreads.csv", model).findFirst().orElseThrow();
        return rows("cdl.csv", model)
                .map(row -> new Cluster(
                        row[0],
                        row[1],
                        new Angles(row[2], row[4], spreads[0] * (1 - row[6]), spreads[2] * (1 - row[6])),
                        new Angles(row[3], row[5], spreads[1] * (1 - row[6]), spreads[3] * (1 - row[6])),
                        row[6] == 1,
                        row[6] == 1 ? 0 : StrictMath.pow(10, -spreads[4] / 10)))
                .toList();
    }

    private static Stream<double[]> rows(String table, String model) {
        return Resources.text(Cluster.class, table)
                .lines()
                .filter(line -> line.startsWith(model + ","))
                .map(line -> Arrays.stream(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray());
    }

    public int rays() {
        return lineOfSight ? 1 : RAYS;
    }
}
