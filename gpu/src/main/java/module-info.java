/** Pivotry's kernels in OpenCL C. It exports nothing: the core finds it as a service. */
module dev.pivotry.gpu {
    requires dev.pivotry.core;
    requires org.lwjgl;
    requires org.lwjgl.opencl;

    provides dev.pivotry.kernel.DeviceProvider with
            dev.pivotry.gpu.OpenClProvider;
}
