package org.scmlink;

/** Which implementation of the signal code to run. All give the same results, bit for bit. */
public enum Kernel {
    /** The vector kernels where this JVM can run them fast, else the scalar ones. */
    AUTO,
    /** The vector kernels, which need the JVM flag {@code --add-modules=jdk.incubator.vector}. */
    VECTOR,
    /** Plain Java loops. */
    SCALAR
}
