package org.scmlink.channel.internal.settings;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.CountKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Kind;
import org.scmlink.internal.key.NumberKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.Numbers;

/**
 * A uniform array in its own y–z plane, which faces along its x axis. Antennas count along a row, then upward by rows, and then
 * by polarisation.
 *
 * @param spacing in wavelengths
 */
public record AntennaArray(
        int columns, int rows, Polarization polarization, Element element, double spacing, double bearingDeg) {
    static final Keys TX = Keys.of("tx", "transmit", 0);
    static final Keys RX = Keys.of("rx", "receive", 180);

    /** One antenna at each place, or two that are slanted by +45° and −45°. */
    public enum Polarization implements Kind {
        VERTICAL,
        CROSS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The pattern of one antenna. */
    public enum Element implements Kind {
        ISOTROPIC,
        SECTOR;

        @Override
        public String toString() {
            return this == SECTOR ? "3gpp" : "isotropic";
        }
    }

    /** The keys of one end. */
    record Keys(
            NumberKey bearing,
            NumberKey spacing,
            CountKey rows,
            ChoiceKey<Polarization> polarization,
            ChoiceKey<Element> element) {
        static Keys of(String end, String side, double bearing) {
            String prefix = "channel." + end + "_";
            return new Keys(
                    Key.at(
                                    prefix + "bearing_deg",
                                    "The azimuth toward which the " + side
                                            + " array faces, in a CDL channel or for a line of sight.")
                            .quiet()
                            .number(bearing, -360, 360),
                    Key.at(prefix + "spacing", "The distance between its antennas, in wavelengths.")
                            .quiet()
                            .doubtedBelow(0.1, "metres")
                            .number(0.5, 0.001, 1000),
                    Key.at(prefix + "rows", "The rows in which they stand above each other.")
                            .quiet()
                            .count(1L, 1, 64),
                    Key.at(
                                    prefix + "polarization",
                                    "In a CDL channel, whether each place has one antenna or two crossed ones.")
                            .quiet()
                            .choice("vertical", List.of(Polarization.values())),
                    Key.at(prefix + "element", "In a CDL channel, the pattern of each antenna.")
                            .quiet()
                            .choice("isotropic", List.of(Element.values())));
        }

        /** Those that a line of sight has too. */
        List<Key> ofPlaces() {
            return List.of(bearing, spacing, rows);
        }

        List<Key> ofAntennas() {
            return List.of(polarization, element);
        }

        AntennaArray usual(int antennas) {
            return new AntennaArray(
                    antennas,
                    1,
                    Polarization.VERTICAL,
                    Element.ISOTROPIC,
                    (Double) spacing.fallback().orElseThrow(),
                    (Double) bearing.fallback().orElseThrow());
        }

        AntennaArray read(Values values, int antennas, boolean isClustered) {
            Polarization slants = isClustered ? polarization.read(values) : Polarization.VERTICAL;
            if (slants == Polarization.CROSS && antennas % 2 == 1) {
                throw values.error(
                        polarization, "is cross, which puts two antennas at each place, but this end has " + antennas);
            }
            int places = slants == Polarization.CROSS ? antennas / 2 : antennas;
            int height = rows.readInt(values);
            if (places % height != 0) {
                throw values.error(
                        rows,
                        "is " + height + ", but " + antennas + " antennas"
                                + (places < antennas ? " in crossed pairs" : "") + " do not fill so many rows");
            }
            return new AntennaArray(
                    places / height,
                    height,
                    slants,
                    isClustered ? element.read(values) : Element.ISOTROPIC,
                    spacing.read(values),
                    bearing.read(values));
        }
    }

    public int places() {
        return columns * rows;
    }

    public int antennas() {
        return places() * (polarization == Polarization.CROSS ? 2 : 1);
    }

    /** In radians from the vertical. */
    public double slant(int antenna) {
        return polarization == Polarization.VERTICAL ? 0 : antenna < places() ? Math.PI / 4 : -Math.PI / 4;
    }

    /** The power gain of an element, as in table 7.3-1 of 3GPP TR 38.901, with a peak of 1. */
    double gain(double zenithDeg, double azimuthDeg) {
        double up = (zenithDeg - 90) / 65;
        double aside = Math.IEEEremainder(azimuthDeg - bearingDeg, 360) / 65;
        return element == Element.ISOTROPIC
                ? 1
                : StrictMath.pow(10, -Math.min(30, 12 * up * up + 12 * aside * aside) / 10);
    }

    /** The cycles by which a wave's phase grows from one column to the next. */
    double columnCycles(double zenithDeg, double azimuthDeg) {
        double aside = Math.IEEEremainder(azimuthDeg - bearingDeg, 360);
        return Math.abs(aside) == 180
                ? 0
                : spacing * StrictMath.sin(Math.toRadians(zenithDeg)) * StrictMath.sin(Math.toRadians(aside));
    }

    double rowCycles(double zenithDeg) {
        return spacing * StrictMath.cos(Math.toRadians(zenithDeg));
    }

    /** The phase of each antenna toward an azimuth on the horizon. */
    Complex[] steering(double azimuthDeg) {
        return IntStream.range(0, antennas())
                .mapToDouble(antenna -> 2 * Math.PI * (antenna % columns) * columnCycles(90, azimuthDeg))
                .mapToObj(angle -> new Complex(StrictMath.cos(angle), StrictMath.sin(angle)))
                .toArray(Complex[]::new);
    }

    /** What differs from the usual array, in words. */
    String description(Keys end) {
        AntennaArray usual = end.usual(antennas());
        return Stream.of(
                        rows == 1 ? "" : rows + " rows",
                        polarization == usual.polarization ? "" : "crossed",
                        element == usual.element ? "" : "3GPP elements",
                        spacing == usual.spacing ? "" : "spacing " + Numbers.brief(spacing),
                        bearingDeg == usual.bearingDeg ? "" : "bearing " + Numbers.brief(bearingDeg) + " deg")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
    }
}
