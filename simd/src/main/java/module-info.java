/** Pivotry's kernels on the Vector API. It exports nothing: the core finds it as a service. */
module dev.pivotry.simd {
    requires dev.pivotry.core;
    requires static jdk.incubator.vector;

    provides dev.pivotry.kernel.BackendProvider with
            dev.pivotry.simd.SimdProvider;
}
