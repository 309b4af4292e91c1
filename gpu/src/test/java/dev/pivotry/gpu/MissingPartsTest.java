package dev.pivotry.gpu;

import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.pivotry.kernel.Device;
import dev.pivotry.testing.ChildJvm;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Each part that OpenCL needs is taken away in turn. None of these tests needs a device. */
class MissingPartsTest {
    @TempDir
    Path empty;

    private static String assertExplained(String without, Map<String, String> environment, String flag, String cause)
            throws Exception {
        String output = ChildJvm.run(10, without, environment, flag, "--enable-native-access=ALL-UNNAMED");
        assertMentions(output, "auto: OPTIMAL", "backend=OPENCL, available=false", "backend opencl cannot run", cause);
        return output;
    }

    @Test
    void noLibrary() throws Exception {
        String flag = "-Dorg.lwjgl.opencl.libname=libNoSuchOpenCL.so.1";
        String output = assertExplained("", Map.of(), flag, "no OpenCL library was found");
        assertMentions(output, "install your GPU vendor's OpenCL driver");
        assertFalse(output.contains("[LWJGL]"), output);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void noDriver() throws Exception {
        Map<String, String> environment = Map.of("OCL_ICD_VENDORS", empty.toString(), "OCL_ICD_FILENAMES", "");
        assertExplained("", environment, "-Xmx64m", "install your GPU vendor's OpenCL driver");
    }

    @Test
    void noBindings() throws Exception {
        assertExplained(".*lwjgl[^/]*jar", Map.of(), "-Xmx64m", "add lwjgl");
    }

    @Test
    void noNatives() throws Exception {
        assertExplained(".*-natives-[^/]*jar", Map.of(), "-Xmx64m", "its natives for this platform");
    }

    @Test
    void aDeviceNeedsDoublePrecisionAndARecentDriver() {
        ByteOrder order = ByteOrder.nativeOrder();
        assertNull(Hardware.obstacle("OpenCL 3.0 CUDA", "cl_khr_icd cl_khr_fp64", true, order));
        assertMentions(Hardware.obstacle("OpenCL 3.0", "cl_khr_fp16", true, order), "no double precision");
        assertMentions(Hardware.obstacle("OpenCL 1.1 Mesa", "cl_khr_fp64", true, order), "older");
        assertMentions(Hardware.obstacle("OpenCL 1.2", "cl_khr_fp64", false, order), "compiler");
    }

    @Test
    void workGroupsKeepWithinTheDevicesLimits() {
        Device gpu = new Device(0, "card", "driver", Device.Type.GPU, 1 << 30, 1 << 28, null);
        assertEquals(Shape.GRAPHICS, Shape.suiting(new Hardware(gpu, 0, 0, 20, 1024, 32 << 10, 1)));
        assertEquals(Shape.GRAPHICS.subList(1, 3), Shape.suiting(new Hardware(gpu, 0, 0, 20, 128, 32 << 10, 1)));
        assertEquals(Shape.GRAPHICS.subList(1, 3), Shape.suiting(new Hardware(gpu, 0, 0, 20, 256, 16 << 10, 1)));
        assertEquals(List.of(), Shape.suiting(new Hardware(gpu, 0, 0, 20, 1, 32 << 10, 1)));
    }
}
