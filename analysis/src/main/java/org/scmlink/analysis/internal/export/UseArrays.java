package org.scmlink.analysis.internal.export;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.scmlink.analysis.internal.simulation.SimulatedLink;
import org.scmlink.internal.alphabet.Alphabet;
import org.scmlink.internal.arrays.SpooledArray;
import org.scmlink.internal.tile.Labels;
import org.scmlink.internal.tile.Tiles;
import org.scmlink.link.internal.frame.Frame;
import org.scmlink.link.internal.frame.FrameFormat;
import org.scmlink.link.internal.path.FrameChannel;
import org.scmlink.link.internal.path.FrameReceiver;
import org.scmlink.link.internal.scenario.ScheduleCursor;
import org.scmlink.link.internal.scenario.Settings;

/** Collects the counted labels of each frame, with their uses, in the arrays of an export. */
final class UseArrays implements SimulatedLink.Observer, Closeable {
    private static final int MOST_LISTED_BITS = 16;

    final List<SpooledArray> all = new ArrayList<>();

    private final Settings settings;
    private final ScheduleCursor schedule;
    private final Alphabet alphabet;
    private final int tx;
    private final int rx;
    private final Path folder;
    private final FrameFormat format;

    /** Null without precoding. */
    private final @Nullable SpooledArray precoders;

    private final SpooledArray sent;
    private final SpooledArray channel;
    private final SpooledArray estimate;
    private final SpooledArray received;
    private final SpooledArray bits;
    private final SpooledArray llrs;
    private final SpooledArray noise;
    private final double[] vector;
    private final float[] matrix;
    private long labels;

    UseArrays(Settings settings, Path folder) throws IOException {
        this.settings = settings;
        schedule = new ScheduleCursor(settings);
        this.folder = folder;
        alphabet = settings.alphabet();
        tx = settings.txAntennas();
        rx = settings.rxAntennas();
        vector = new double[2 * alphabet.layers() * alphabet.usesPerLabel()];
        format = settings.format();
        matrix = new float[2 * tx * rx];
        sent = open("x", SpooledArray.Type.COMPLEX64, List.of(tx));
        channel = open("h", SpooledArray.Type.COMPLEX64, List.of(rx, tx));
        estimate = open("h_estimate", SpooledArray.Type.COMPLEX64, List.of(rx, tx));
        precoders = format.precoders().isPresent()
                ? open("w", SpooledArray.Type.COMPLEX64, List.of(tx, alphabet.layers()))
                : null;
        received = open("y", SpooledArray.Type.COMPLEX64, List.of(rx));
        bits = open("bits", SpooledArray.Type.UINT8, List.of(alphabet.bits()));
        llrs = open("llr", SpooledArray.Type.FLOAT32, List.of(alphabet.bits()));
        noise = open(
                "noise_variance", SpooledArray.Type.FLOAT64, settings.schedule().isEmpty() ? null : List.of());
        if (settings.schedule().isEmpty()) {
            noise.next().putDouble(settings.channel().noiseVariance());
        }
        if (alphabet.bits() <= MOST_LISTED_BITS) {
            SpooledArray list = open(
                    "alphabet",
                    SpooledArray.Type.COMPLEX64,
                    alphabet.usesPerLabel() > 1
                            ? List.of(alphabet.usesPerLabel(), alphabet.layers())
                            : List.of(alphabet.layers()));
            for (int label = 0; label < 1 << alphabet.bits(); label++) {
                alphabet.vector(label, vector);
                putVector(list);
            }
        }
    }

    private SpooledArray open(String name, SpooledArray.Type type, @Nullable List<Integer> rowShape)
            throws IOException {
        SpooledArray array = new SpooledArray(name, type, rowShape, folder);
        all.add(array);
        return array;
    }

    /** The most that one array takes for each use. */
    static double largestBytes(Settings settings) {
        return Math.max(
                (double) SpooledArray.Type.COMPLEX64.bytes
                        * Math.max(
                                settings.channelEntries(),
                                settings.format().precoders().matrixFloats() / 2),
                Float.BYTES * settings.alphabet().bitsPerUse().doubleValue());
    }

    /** What all take for each use. */
    static double totalBytes(Settings settings) {
        return SpooledArray.Type.COMPLEX64.bytes
                        * (2.0 * settings.channelEntries()
                                + settings.format().precoders().matrixFloats() / 2.0
                                + settings.txAntennas()
                                + settings.rxAntennas())
                + (Float.BYTES + 1) * settings.alphabet().bitsPerUse().doubleValue();
    }

    long labels() {
        return labels;
    }

    @Override
    public boolean needsLlrs() {
        return true;
    }

    @Override
    public void observe(Frame into, Frame frame, FrameChannel through, FrameReceiver receiver) {
        try {
            for (int label = 0; label < frame.header.countedBits / alphabet.bits(); label++, labels++) {
                for (int bit = label * alphabet.bits(); bit < (label + 1) * alphabet.bits(); bit++) {
                    bits.next().put((byte) Labels.bit(frame.reference.labels, bit));
                    llrs.next().putFloat(receiver.llrs()[bit]);
                }
                alphabet.vectorAt(frame.reference.labels, label, vector);
                for (int step = 0; step < alphabet.usesPerLabel(); step++) {
                    int use = settings.layout().useOfLabel(label) + step;
                    putSent(into, use, 2 * step * alphabet.layers());
                    putUse(frame.header.firstUse, use, through, receiver);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** What the antennas send in a use, whose layers stand in the label's vector from an index on. */
    private void putSent(Frame frame, int use, int first) throws IOException {
        int w = format.precoders().offset(frame.header.firstUse, use);
        for (int antenna = 0; antenna < tx; antenna++) {
            Complex sample = Complex.ZERO;
            if (precoders != null) {
                for (int at = first; at < first + 2 * alphabet.layers(); at += 2, w += 2) {
                    precoders.next().putFloat(frame.precoders[w]).putFloat(frame.precoders[w + 1]);
                    sample = sample.add(new Complex(frame.precoders[w], frame.precoders[w + 1])
                            .multiply(new Complex(vector[at], vector[at + 1])));
                }
            } else if (format.isDifferential()) {
                int at = Tiles.position(tx, antenna, use);
                sample = new Complex(frame.samples[at], frame.samples[at + Tiles.TILE]);
            } else {
                sample = new Complex(vector[first + 2 * antenna], vector[first + 2 * antenna + 1]);
            }
            sent.next().putFloat((float) sample.getReal()).putFloat((float) sample.getImaginary());
        }
    }

    private void putVector(SpooledArray array) throws IOException {
        for (double part : vector) {
            array.next().putFloat((float) part);
        }
    }

    private void putUse(long firstUse, int use, FrameChannel through, FrameReceiver receiver) throws IOException {
        through.trueMatrix(firstUse, use, matrix, 0);
        putMatrix(matrix, channel);
        putMatrix(receiver.estimateAt(use), estimate);
        for (Complex sample : receiver.receivedAt(use)) {
            received.next().putFloat((float) sample.getReal()).putFloat((float) sample.getImaginary());
        }
        if (!settings.schedule().isEmpty()) {
            noise.next().putDouble(schedule.at(firstUse).channel().noiseVariance());
        }
    }

    private void putMatrix(float[] byColumns, SpooledArray array) throws IOException {
        for (int n = 0; n < rx; n++) {
            for (int m = 0; m < tx; m++) {
                array.next().putFloat(byColumns[2 * (m * rx + n)]).putFloat(byColumns[2 * (m * rx + n) + 1]);
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (SpooledArray array : all) {
            array.close();
        }
    }
}
