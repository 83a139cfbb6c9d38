package org.scmlink.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.scmlink.InputException;
import org.scmlink.Kernel;

/**
 * Chooses between the twins of each kernel, once. Twins do the same operations in the same order, so results are the same to
 * the bit on every machine. {@link Fused} has the one exception.
 */
public final class Kernels {
    private static final Optional<String> OBSTACLE = findObstacle();
    private static final AtomicBoolean FALLBACK_LOGGED = new AtomicBoolean();

    private Kernels() {}

    public static boolean useVector(Kernel choice) {
        if (choice == Kernel.SCALAR) {
            return false;
        }
        if (OBSTACLE.isEmpty()) {
            return true;
        }
        if (choice == Kernel.VECTOR) {
            throw new InputException("the vector kernels are not available: " + OBSTACLE.get());
        }
        if (!FALLBACK_LOGGED.getAndSet(true)) {
            System.err.println("scmlink: using the scalar kernels: " + OBSTACLE.get());
        }
        return false;
    }

    /** The twin that a choice leads to, as results name it. */
    public static String name(Kernel choice) {
        return useVector(choice) ? "vector" : "scalar";
    }

    private static Optional<String> findObstacle() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return Optional.of("the JVM runs without --add-modules=jdk.incubator.vector");
        }
        String mode = System.getProperty("java.vm.info", "");
        if (mode.contains("interpreted") || mode.contains("emulated-client")) {
            return Optional.of("the JVM runs without its optimising compiler");
        }
        if (hasOnlySse()) {
            return Optional.of("the JVM runs without AVX, and would box the vectors");
        }
        return Species.areWideEnough() ? Optional.empty() : Optional.of("this processor has no 128-bit vectors");
    }

    /** Only x86 with 128-bit vectors is in doubt, so no other machine pays for loading the management classes. */
    private static boolean hasOnlySse() {
        if (Species.WIDTH > 4 || !System.getProperty("os.arch", "").matches("amd64|x86.*|i.86")) {
            return false;
        }
        HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return flags != null && flags.getVMOption("UseAVX").getValue().equals("0");
    }

    /** What a spot check throws when the twins disagree. */
    public static UncheckedIOException miscompiled() {
        return new UncheckedIOException(
                new IOException("this JVM compiled the vector kernels wrongly; use another JDK, or --kernel scalar"));
    }
}
