package org.scmlink.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.scmlink.Kernel;

/**
 * The fused multiply-add of the wideband kernels. Without the instruction {@link Math#fma} is a thousand times slower, so
 * such a machine runs their scalar twins in double precision, which differs by a rare last bit.
 */
public final class Fused {
    private static final boolean IS_NATIVE = isNative();

    private Fused() {}

    private static boolean isNative() {
        try {
            return Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue());
        } catch (IllegalArgumentException | LinkageError otherJvm) {
            return false;
        }
    }

    /** Whether to take the vector twin of a kernel that fuses. */
    public static boolean useVector(Kernel choice) {
        boolean wanted = Kernels.useVector(choice);
        if (wanted && !IS_NATIVE) {
            Kernels.warnOfFallback(
                    "wideband signals need a fused multiply-add; remove -XX:-UseFMA from the JVM's options, or "
                            + Kernels.OTHER_PROCESSOR);
        }
        return wanted && IS_NATIVE;
    }

    public static float multiplyAdd(float a, float b, float c) {
        return IS_NATIVE ? Math.fma(a, b, c) : (float) ((double) a * b + c);
    }
}
