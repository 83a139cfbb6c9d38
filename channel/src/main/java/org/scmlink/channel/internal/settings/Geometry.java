package org.scmlink.channel.internal.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;

/**
 * Where the antennas stand and the waves come from.
 *
 * @param clusters the name of a CDL model; empty for any other channel, where only a line of sight meets the arrays
 */
public record Geometry(AntennaArray tx, AntennaArray rx, double travelDeg, String clusters) {
    static final NumberKey TRAVEL = Key.at(
                    "channel.travel_deg", "The azimuth toward which the receiver moves in a CDL channel.")
            .quiet()
            .number(0.0, -360, 360);
    private static final List<Key> OF_PLACES = Stream.of(AntennaArray.TX, AntennaArray.RX)
            .flatMap(end -> end.ofPlaces().stream())
            .toList();
    private static final List<Key> OF_CLUSTERS = Stream.of(
                    AntennaArray.TX.ofAntennas(), AntennaArray.RX.ofAntennas(), List.<Key>of(TRAVEL))
            .flatMap(List::stream)
            .toList();
    public static final List<Key> KEYS =
            Stream.concat(OF_PLACES.stream(), OF_CLUSTERS.stream()).toList();

    private static final double DEPARTURE_DEG = 0;
    private static final double ARRIVAL_DEG = 180;

    static Geometry read(Values values, Profile profile, int rx, int tx) {
        String clusters = Profiles.clusters(values);
        if (!clusters.isEmpty()) {
            return new Geometry(
                    AntennaArray.TX.read(values, tx, true),
                    AntennaArray.RX.read(values, rx, true),
                    TRAVEL.read(values),
                    clusters);
        }
        refuse(values, OF_CLUSTERS, "needs the rays of " + Profiles.PROFILE + " cdl-a to cdl-e");
        boolean isRician = Fadings.FADING.read(values).equals(GaussianFading.RICIAN);
        if (isRician || profile.paths().stream().anyMatch(Profile.Tap::lineOfSight)) {
            return new Geometry(
                    AntennaArray.TX.read(values, tx, false), AntennaArray.RX.read(values, rx, false), 0, "");
        }
        refuse(
                values,
                OF_PLACES,
                "needs a channel with geometry: rician fading, or the profile tdl-d, tdl-e or cdl-a to cdl-e");
        return new Geometry(AntennaArray.TX.usual(tx), AntennaArray.RX.usual(rx), 0, "");
    }

    private static void refuse(Values values, List<Key> keys, String reason) {
        keys.forEach(key -> values.refuseIdle(key, reason, Fadings.FADING, Profiles.PROFILE));
    }

    public boolean isClustered() {
        return !clusters.isEmpty();
    }

    /** Whether a line of sight would be other than the matrix of ones. */
    public boolean isSteered() {
        return !isClustered() && (isSteered(tx, DEPARTURE_DEG) || isSteered(rx, ARRIVAL_DEG));
    }

    private static boolean isSteered(AntennaArray array, double azimuthDeg) {
        return array.columns() > 1 && array.columnCycles(90, azimuthDeg) != 0;
    }

    /** The phases with which a line of sight leaves the transmit antennas. */
    public Complex[] departure() {
        return tx.steering(DEPARTURE_DEG);
    }

    public Complex[] arrival() {
        return rx.steering(ARRIVAL_DEG);
    }

    /** The same surroundings, with one plain antenna that sends. */
    Geometry fromOneAntenna() {
        return new Geometry(AntennaArray.TX.usual(1), rx, travelDeg, clusters);
    }

    /** The keys that happen to do nothing, each with the reason. */
    Map<Key, String> idleKeys(boolean moves) {
        Map<Key, String> idle = new LinkedHashMap<>();
        addIdle(idle, AntennaArray.TX, tx, DEPARTURE_DEG);
        addIdle(idle, AntennaArray.RX, rx, ARRIVAL_DEG);
        if (travelDeg != 0 && !moves) {
            idle.put(TRAVEL, "without " + Motion.SPEED + " or " + Motion.DOPPLER_HZ);
        }
        return idle;
    }

    private void addIdle(Map<Key, String> idle, AntennaArray.Keys end, AntennaArray array, double azimuthDeg) {
        AntennaArray usual = end.usual(array.antennas());
        String alike = "while the line of sight meets all those antennas in phase";
        boolean isBlind = isClustered() ? array.places() == 1 : !isSteered(array, azimuthDeg);
        if (isBlind && array.spacing() != usual.spacing()) {
            idle.put(end.spacing(), isClustered() ? "with all those antennas in one place" : alike);
        }
        if (isBlind && array.rows() > 1) {
            idle.put(end.rows(), alike);
        }
        if (isBlind && array.bearingDeg() != usual.bearingDeg() && array.element() == usual.element()) {
            idle.put(end.bearing(), isClustered() ? "with isotropic antennas in one place" : alike);
        }
    }

    /** Empty while all is as usual. */
    public String description() {
        String sending = tx.description(AntennaArray.TX);
        String receiving = rx.description(AntennaArray.RX);
        return Stream.of(
                        sending.isEmpty() ? "" : "tx array (" + sending + ")",
                        receiving.isEmpty() ? "" : "rx array (" + receiving + ")",
                        travelDeg == 0 ? "" : "travelling toward " + Numbers.brief(travelDeg) + " deg")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
