package dev.pivotry.kernel;

/** The one multiply-add of all kernels. */
public final class Fma {
    /**
     * Whether the processor has a fused multiply-add. Without one {@link Math#fma} is hundreds of times slower, so the
     * kernels multiply and add, and their last bits differ from other machines'.
     */
    public static final boolean FUSED =
            VmFlags.get("UseFMA").map(Boolean::parseBoolean).orElse(true);

    private Fma() {}

    /** Returns a * b + c. */
    public static double fma(double a, double b, double c) {
        return FUSED ? Math.fma(a, b, c) : a * b + c;
    }
}
