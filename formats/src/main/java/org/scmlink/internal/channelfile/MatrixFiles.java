package org.scmlink.internal.channelfile;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.internal.Causes;
import org.scmlink.internal.arrays.ArrayFiles;
import org.scmlink.internal.arrays.Choice;
import org.scmlink.internal.arrays.Tensor;

/** Reads each file of channel matrices once, and knows it by its content from then on. */
public final class MatrixFiles {
    private static final Map<String, SoftReference<MatrixList>> LOADED = new ConcurrentHashMap<>();
    private static final Map<List<Object>, String> DIGESTS = new ConcurrentHashMap<>();
    private static final Set<Path> READ = ConcurrentHashMap.newKeySet();
    private static final long MOST_BYTES = 2000L << 20;

    /**
     * Which matrices are wanted from which content.
     *
     * @param gridAxes a regular expression for the name of the one axis that is to count fastest; empty for none
     */
    public record Request(
            String digest, String variable, String axes, boolean normalize, int rx, int tx, String gridAxes) {
        public Request(String digest, String variable, String axes, boolean normalize, int rx, int tx) {
            this(digest, variable, axes, normalize, rx, tx, "");
        }
    }

    private MatrixFiles() {}

    public static String digest(String path) {
        Path file = Path.of(path);
        try {
            if (Files.size(file) > MOST_BYTES || !Files.isRegularFile(file)) {
                throw new InputException("the channel file " + path + " must be a plain file of at most 2000 MiB");
            }
            READ.add(file);
            List<Object> state = List.of(path, Files.size(file), Files.getLastModifiedTime(file));
            String known = DIGESTS.get(state);
            if (known == null) {
                MessageDigest digest = MessageDigest.getInstance("SHA-256");
                try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
                known = HexFormat.of().formatHex(digest.digest());
                DIGESTS.put(state, known);
            }
            return known;
        } catch (IOException e) {
            throw new InputException("cannot read the channel file " + path + ": " + Causes.reason(e));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The files that this process has read, which no output may replace. */
    public static Set<Path> filesRead() {
        return Set.copyOf(READ);
    }

    public static boolean isLoaded(String id) {
        return loaded(id) != null;
    }

    private static @Nullable MatrixList loaded(String id) {
        SoftReference<MatrixList> reference = LOADED.get(id);
        return reference == null ? null : reference.get();
    }

    /** Takes matrices that another process has read. */
    public static void offer(MatrixList matrices) {
        LOADED.put(matrices.id(), new SoftReference<>(matrices));
    }

    public static MatrixList load(Request request, String path) {
        return once(
                request.toString(),
                () -> read(request, path, file -> new Axes(array(request, "", file), request).matrices()));
    }

    /** The matrices of an id, which are made only if this process does not have them. */
    public static synchronized MatrixList once(String id, Supplier<MatrixList> maker) {
        MatrixList matrices = loaded(id);
        if (matrices == null) {
            matrices = maker.get();
            offer(matrices);
        }
        return matrices;
    }

    /** Reads the gains of a request whose grid is the paths, and their delays from another array. */
    public static Rays rays(Request request, String delays, String path) {
        return read(request, path, file -> {
            Tensor given = ArrayFiles.read(file, new Choice(delays, "channel.file_delays", shape -> true))
                    .orElseThrow();
            Axes axes = new Axes(array(request, delays, file), request);
            return new Rays(axes.matrices(), axes.delays(given));
        });
    }

    private interface Reader<T> {
        T read(Path file) throws IOException;
    }

    private static <T> T read(Request request, String path, Reader<T> reader) {
        if (!digest(path).equalsIgnoreCase(request.digest)) {
            throw new InputException("the channel file " + path + " has changed since the scenario was resolved");
        }
        Path file = Path.of(path);
        try {
            return reader.read(file);
        } catch (InputException e) {
            throw new InputException("the channel file " + file + ": " + Causes.of(e));
        } catch (IOException | RuntimeException e) {
            throw new InputException("the channel file " + file + " is cut short or damaged, and cannot be read");
        } catch (OutOfMemoryError e) {
            throw new InputException("the channel file " + file
                    + " does not fit in memory; raise the heap with SCMLINK_JAVA_OPTS=-Xmx2g");
        }
    }

    private static Tensor array(Request request, String delays, Path file) throws IOException {
        Choice choice = new Choice(
                request.variable, "channel.file_variable", shape -> Axes.mayHoldMatrices(shape, request), delays);
        return ArrayFiles.read(file, choice).orElseGet(() -> CsvReader.read(file, request));
    }
}
