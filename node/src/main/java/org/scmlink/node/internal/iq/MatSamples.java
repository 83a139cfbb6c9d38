package org.scmlink.node.internal.iq;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.arrays.ArrayFiles;
import org.scmlink.internal.arrays.Choice;
import org.scmlink.internal.arrays.Tensor;
import org.scmlink.node.internal.transport.Input;
import org.scmlink.node.internal.transport.PeerPolicy;

/** Some samples of an array in a MAT or HDF5 file. It is held in memory, within the limit of a {@link Tensor}. */
record MatSamples(Path file, IntToDoubleFunction re, IntToDoubleFunction im, long first, long count)
        implements Samples {
    /** What follows a file's name to choose one of its arrays. */
    static final String VARIABLE = "?variable=";

    static List<Dataset> read(Path file, String variable) {
        Tensor array = load(file, variable);
        ArrayLayout layout = ArrayLayout.of(
                array.shape().stream().map(Long::valueOf).toList(), array.firstAxisFastest(), array.im() != null);
        if (array.type() == null) {
            throw new InputException("its cells hold numbers of several types; save one array");
        }
        SampleFormat stored = SampleFormat.of(array.type());
        int step = array.im() != null || layout.hasPlanes() ? 1 : 2;
        int toQ = layout.hasPlanes() ? (int) layout.samples() : 1;
        IntToDoubleFunction numbers = array.re();
        IntToDoubleFunction im = Objects.requireNonNullElse(array.im(), at -> numbers.applyAsDouble(at + toQ));
        return layout.datasets(
                SampleFormat.CF32,
                (first, count) -> new MatSamples(
                        file,
                        sample -> stored.scaled(numbers.applyAsDouble(step * sample)),
                        sample -> stored.scaled(im.applyAsDouble(step * sample)),
                        first,
                        count));
    }

    private static Tensor load(Path file, String variable) {
        try {
            return ArrayFiles.read(file, new Choice(variable, VARIABLE + " at the end of its name", shape -> true))
                    .orElseThrow();
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InputException("it is cut short or damaged");
        } catch (OutOfMemoryError e) {
            throw new InputException(Causes.reason(e));
        }
    }

    @Override
    public long bytes() {
        return count * SampleFormat.CF32.sampleBytes();
    }

    @Override
    public Input open(PeerPolicy policy) {
        return new Reader() {
            private final ByteBuffer pairs = ByteBuffer.allocate(BUFFER_BYTES).order(SampleFormat.CF32.order());
            private int next = (int) first;

            @Override
            public @Nullable ByteBuffer read(int most) {
                for (pairs.clear().limit(Math.min(most, BUFFER_BYTES));
                        pairs.hasRemaining() && next < first + count;
                        next++) {
                    pairs.putFloat((float) re.applyAsDouble(next)).putFloat((float) im.applyAsDouble(next));
                }
                return pairs.flip().hasRemaining() ? pairs : null;
            }
        };
    }
}
