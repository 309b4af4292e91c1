package dev.pivotry.bench;

import com.sun.management.ThreadMXBean;
import dev.pivotry.Pivotry;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.suite.Instance;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;

/**
 * Counts what a warm tableau solve allocates. The model plus everything allocated, garbage included, bounds the heap's
 * peak from above. The cancel test, which each pivot asks, reads the count from inside a solve.
 */
@Command(name = "memory", description = "Measures the tableau's heap, and its allocation per pivot.")
final class MemoryCommand implements Runnable {
    private static final Options TABLEAU = Options.defaults()
            .withMethod(Method.TABLEAU)
            .withBackend(Backend.SIMD)
            .withThreads(1);

    /** Enough to span several rank-k updates, and few enough to stay in one phase and one working set. */
    private static final int PIVOTS = 100;

    /** Until it is compiled, vector code allocates its vectors. */
    private static final long WARMING_NANOS = 5_000_000_000L;

    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @Override
    public void run() {
        StringBuilder out = new StringBuilder();
        SuiteTable.header(
                out, List.of("Instance", "Matrix, MB", "Heap bound, in matrices", "Bytes in " + PIVOTS + " pivots"));
        for (Instance instance : DenseCommand.instances(false)) {
            Problem problem = Instance.load(instance.id());
            double matrix = (double) Double.BYTES * problem.rows() * problem.columns();
            long warm = System.nanoTime() + WARMING_NANOS;
            while (System.nanoTime() < warm) allocated(problem);
            double heap = 1 + allocated(problem) / matrix;
            long inPivots = allocatedInPivots(problem);
            SuiteTable.line(
                    out,
                    List.of(instance.name(), SuiteTable.digits(matrix / 1e6), SuiteTable.digits(heap), "" + inPivots));
        }
        System.out.print(out);
    }

    private long allocated(Problem problem) {
        long before = threads.getCurrentThreadAllocatedBytes();
        Pivotry.solve(problem, TABLEAU);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    private long allocatedInPivots(Problem problem) {
        long[] counts = new long[PIVOTS + 1];
        int[] calls = {0};
        Pivotry.solve(problem, TABLEAU.withIterationLimit(2 * PIVOTS).withCancel(() -> {
            counts[calls[0]++ % counts.length] = threads.getCurrentThreadAllocatedBytes();
            return false;
        }));
        return Arrays.stream(counts).max().orElseThrow()
                - Arrays.stream(counts).min().orElseThrow();
    }
}
