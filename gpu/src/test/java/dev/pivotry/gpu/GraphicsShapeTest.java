package dev.pivotry.gpu;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.testing.KernelContract;
import java.util.List;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs the work-groups of a GPU on whatever device there is: the largest shape in one pass, the smallest in the other.
 */
@ExtendWith(OpenCl.class)
class GraphicsShapeTest extends KernelContract {
    private static final List<OpenClProvider> PROVIDERS = List.of(
            new OpenClProvider(hardware -> Shape.GRAPHICS),
            OpenCl.shaped(Shape.GRAPHICS.get(Shape.GRAPHICS.size() - 1)));

    @Override
    protected Kernels open(int pass) {
        return OpenCl.open(PROVIDERS.get(pass - 1), Session.of(2));
    }
}
