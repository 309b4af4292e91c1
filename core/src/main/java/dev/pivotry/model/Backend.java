package dev.pivotry.model;

import java.util.Locale;

/** Where the dense kernels run. Every backend gives the same bits. */
public enum Backend {
    /** Picks the fastest usable backend for the work. */
    AUTO,
    /** Plain Java. */
    SCALAR,
    /** The Vector API; needs {@code pivotry-simd} and {@code --add-modules jdk.incubator.vector}. */
    SIMD,
    /** An OpenCL device; needs {@code pivotry-gpu} and a driver. */
    OPENCL;

    /** Returns the name used on the command line and in JSON. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
