package org.scmlink.internal.alphabet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.internal.key.ChoiceKey;
import org.scmlink.internal.key.Key;
import org.scmlink.internal.key.Recipe;
import org.scmlink.internal.key.TableKey;
import org.scmlink.internal.key.Values;
import org.scmlink.internal.text.ComplexText;
import org.scmlink.internal.tile.Labels;

/** The points from which the symbol bits choose, with what a detector can know of their layout. */
public final class Constellation {
    public static final int MAX_POINTS = 4096;

    static final TableKey POINTS = Key.at(
                    "scheme.constellation",
                    "The points of a custom modulation, one for each label: 2^n of them, up to 4096. They are scaled to mean energy 1.")
            .table();

    public static final ChoiceKey<Recipe<Constellation>> MODULATION = Key.at(
                    "scheme.modulation", "The constellation of the symbols.")
            .choice(
                    "16qam",
                    Stream.concat(
                                    Arrays.stream(Modulation.values()).map(Constellation::recipe),
                                    Stream.of(Recipe.of("custom", Constellation::readCustom, POINTS)))
                            .toList());

    /** The one point 0, for a search that has no symbol to slice. */
    static final Constellation NOTHING = new Constellation("none", new double[2], new Grid(1, 1, 1));

    private static final Map<Modulation, Constellation> STANDARD = new ConcurrentHashMap<>();

    private final String name;
    private final double[] parts;
    private final Layout layout;

    /** How the nearest point can be found. */
    public sealed interface Layout {}

    /** Evenly spaced levels on each axis. */
    public record Grid(int inPhaseLevels, int quadratureLevels, double spacing) implements Layout {}

    /** Gray-coded points on the unit circle, from angle 0. */
    public record Circle() implements Layout {}

    /** Any points, which are tried one by one. */
    public record Scattered() implements Layout {}

    private Constellation(String name, double[] parts, Layout layout) {
        this.name = name;
        this.parts = parts;
        this.layout = layout;
    }

    public static Constellation of(Modulation modulation) {
        return STANDARD.computeIfAbsent(
                modulation,
                unused -> new Constellation(
                        modulation.toString(),
                        IntStream.range(0, 2 * modulation.size())
                                .mapToDouble(part -> part % 2 == 0 ? modulation.re(part / 2) : modulation.im(part / 2))
                                .toArray(),
                        modulation.isCircular()
                                ? new Circle()
                                : new Grid(
                                        modulation.inPhaseLevels(),
                                        modulation.quadratureLevels(),
                                        modulation.spacing())));
    }

    private static Recipe<Constellation> recipe(Modulation modulation) {
        Recipe<Constellation> recipe = Recipe.of(modulation.toString(), values -> of(modulation));
        return modulation == Modulation.QPSK
                ? recipe.alias("4qam", "4psk")
                : modulation == Modulation.BPSK ? recipe.alias("2psk") : recipe;
    }

    static Constellation read(Values values) {
        return MODULATION.read(values).read(values);
    }

    private static Constellation readCustom(Values values) {
        Complex[][] rows = POINTS.read(values).numbers(problem -> values.error(POINTS, problem));
        boolean arePairs = rows.length > 1
                && rows[0].length == 2
                && Arrays.stream(rows).flatMap(Arrays::stream).allMatch(cell -> cell.getImaginary() == 0);
        if (rows.length > 1 && rows[0].length > 1 && !arePairs) {
            throw values.error(
                    POINTS,
                    "needs one point in each row, as 1-1j or as two real columns, not " + rows[0].length + " numbers");
        }
        Stream<Complex> points = arePairs
                ? Arrays.stream(rows).map(row -> new Complex(row[0].getReal(), row[1].getReal()))
                : Arrays.stream(rows).flatMap(Arrays::stream);
        UserVectors list = UserVectors.check(
                values, POINTS, points.map(point -> new Complex[] {point}).toArray(Complex[][]::new), MAX_POINTS);
        values.keep(POINTS, list.texts().stream().map(row -> row.get(0)).toList());
        return new Constellation("custom " + list.texts().size() + "-point", list.scaled(), new Scattered());
    }

    /** The levels of a grid's quadrature axis, labelled by its odd bits. */
    Constellation quadratureAxis(Grid grid, int bitMask) {
        double[] levels = new double[2 * grid.quadratureLevels()];
        for (int level = 0; level < grid.quadratureLevels(); level++) {
            levels[2 * level + 1] = im(Labels.deposit(level, bitMask));
        }
        return new Constellation(name, levels, new Grid(1, grid.quadratureLevels(), grid.spacing()));
    }

    /** Whether it is a QAM or PSK that has a name. */
    public boolean isStandard() {
        return bits() > 0 && STANDARD.containsValue(this);
    }

    public int size() {
        return parts.length / 2;
    }

    public int bits() {
        return Integer.numberOfTrailingZeros(size());
    }

    public double re(int symbol) {
        return parts[2 * symbol];
    }

    public double im(int symbol) {
        return parts[2 * symbol + 1];
    }

    public Layout layout() {
        return layout;
    }

    public boolean hasOneAmplitude() {
        return IntStream.range(0, size()).allMatch(symbol -> Math.abs(Math.hypot(re(symbol), im(symbol)) - 1) < 1e-6);
    }

    /** The squared size of the mean point. */
    double meanPower() {
        return Math.pow(
                Math.hypot(
                                IntStream.range(0, size()).mapToDouble(this::re).sum(),
                                IntStream.range(0, size()).mapToDouble(this::im).sum())
                        / size(),
                2);
    }

    /** Refuses a silent symbol, which would send every codeword alike. */
    void requireNoOrigin(Values values) {
        if (IntStream.range(0, size()).anyMatch(symbol -> re(symbol) == 0 && im(symbol) == 0)) {
            throw values.error(
                    POINTS, "holds 0, which would hide the active antennas; list such a scheme under type: vectors");
        }
    }

    public List<String> texts() {
        return IntStream.range(0, size())
                .mapToObj(symbol -> ComplexText.format(re(symbol), im(symbol)))
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
