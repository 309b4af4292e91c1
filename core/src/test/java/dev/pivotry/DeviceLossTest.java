package dev.pivotry;

import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.kernel.choice.DescribedDevices;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.DenseLps;
import dev.pivotry.testing.Notes;
import org.junit.jupiter.api.Test;

class DeviceLossTest {
    private final Problem problem = DenseLps.boxed(150, 160);
    private final Notes heard = new Notes();

    private Solution solveLosingTheDeviceAt(long iteration) {
        Run run = new Run(Options.defaults().withListener(heard));
        return new Solve(problem, run, DescribedDevices.withFastGpu(() -> run.iterations() >= iteration)).solution();
    }

    @Test
    void autoFinishesOnTheProcessorFromTheBasisReached() {
        Solution whole = solveLosingTheDeviceAt(Long.MAX_VALUE);
        assertEquals(Backend.OPENCL, whole.backend());
        for (long iteration : new long[] {0, 3 * whole.iterations() / 4, whole.iterations()}) {
            heard.warnings.clear();
            Solution solution = solveLosingTheDeviceAt(iteration);
            assertEquals(Status.OPTIMAL, solution.status());
            assertEquals(whole.objective(), solution.objective(), 1e-9);
            assertEquals(Backend.SCALAR, solution.backend());
            assertMentions(heard.warnings, "unplugged; going on with the processor");
            assertTrue(solution.iterations() < 1.5 * whole.iterations(), solution.iterations() + " pivots");
        }
    }
}
