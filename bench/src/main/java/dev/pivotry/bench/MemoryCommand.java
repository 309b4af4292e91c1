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
import java.util.List;
import picocli.CommandLine.Command;

/**
 * Counts what a warm tableau solve allocates. The model plus everything allocated, garbage included, bounds the heap's
 * peak from above. Two solves that stop at different iterations differ only by the pivots between.
 */
@Command(name = "memory", description = "Measures the tableau's heap, and its allocation per pivot.")
final class MemoryCommand implements Runnable {
    private static final Options TABLEAU = Options.defaults()
            .withMethod(Method.TABLEAU)
            .withBackend(Backend.SIMD)
            .withThreads(1);

    /** Enough to span several rank-k updates, and few enough to stay in one phase and one working set. */
    private static final int PIVOTS = 100;

    @Override
    public void run() {
        StringBuilder out = new StringBuilder();
        SuiteTable.header(out, List.of("Instance", "Matrix, MB", "Heap bound, in matrices", "Bytes per pivot"));
        for (Instance instance : DenseCommand.instances(false)) {
            Problem problem = Instance.load(instance.id());
            double matrix = (double) Double.BYTES * problem.rows() * problem.columns();
            for (int warming = 0; warming < 2; warming++) allocated(problem, Long.MAX_VALUE);
            double heap = 1 + allocated(problem, Long.MAX_VALUE) / matrix;
            long perPivot = (allocated(problem, 2 * PIVOTS) - allocated(problem, PIVOTS)) / PIVOTS;
            SuiteTable.line(
                    out,
                    List.of(instance.name(), SuiteTable.digits(matrix / 1e6), SuiteTable.digits(heap), "" + perPivot));
        }
        System.out.print(out);
    }

    private static long allocated(Problem problem, long iterations) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Pivotry.solve(problem, TABLEAU.withIterationLimit(iterations));
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
