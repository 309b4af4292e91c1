package dev.pivotry.lp.barrier;

import dev.pivotry.linalg.cholesky.Graph;
import dev.pivotry.linalg.cholesky.Ordering;
import dev.pivotry.linalg.sparse.Columns;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns are eliminated into the normal equations before the sparse factorisation, and which are kept as nodes
 * beside the rows. Columns that the Hessian couples are always kept. Long ones are kept if that saves enough work.
 */
final class Reduction {
    static final int ELIMINATED = -1;

    /** A column is long from this many entries on, and from this multiple of the mean. */
    private static final int LONG = 30;

    private static final int LONG_MULTIPLE = 5;

    /** Normal equations are the more stable, so keeping more columns must be this much cheaper. */
    private static final double GAIN = 2;

    /** The kernels' operations in the time of one indexed multiply-add. */
    private static final double INDEXED = 30;

    /** Work below this many indexed operations for each entry of the matrix is not worth another ordering. */
    private static final double CHEAP = 40;

    /** The node of each column, or {@link #ELIMINATED}. The rows are the first nodes. */
    final int[] node;

    final int nodes;
    final Ordering ordering;
    private final double work;

    private Reduction(Columns a, Columns byRows, @Nullable Columns q, int longest, Run run) {
        node = new int[a.start().length - 1];
        int count = a.rows();
        for (int col = 0; col < node.length; col++) {
            boolean coupled = q != null && q.length(col) > 0;
            node[col] = coupled || a.length(col) > longest ? count++ : ELIMINATED;
        }
        nodes = count;
        ordering = Ordering.of(graph(a, byRows, q, run), run::checkpoint);
        work = ordering.operations() + INDEXED * (forming(a, longest) + 8.0 * ordering.entries());
    }

    /** Chooses for a matrix, given also by rows, and the Hessian's entries off the diagonal. */
    static Reduction choose(Columns a, Columns byRows, @Nullable Columns q, Run run) {
        int n = a.start().length - 1;
        int entries = a.start()[n];
        int longest = IntStream.range(0, n).map(a::length).max().orElse(0);
        int limit = Math.max(LONG, LONG_MULTIPLE * (entries / Math.max(1, n)));
        boolean hopeless = forming(a, limit) > 50 * forming(byRows, Integer.MAX_VALUE) + 1e6;
        Reduction best = new Reduction(a, byRows, q, hopeless ? 1 : limit, run);
        if (longest > limit && INDEXED * forming(a, longest) + Math.pow(longest, 3) / 3 < GAIN * best.work) {
            Reduction normal = new Reduction(a, byRows, q, longest, run);
            if (normal.work < GAIN * best.work) best = normal;
        }
        if (!hopeless && best.work > INDEXED * CHEAP * entries && 2L * a.rows() > n) {
            Reduction augmented = new Reduction(a, byRows, q, 1, run);
            if (GAIN * augmented.work < best.work) best = augmented;
        }
        return best;
    }

    /** Returns the multiply-adds that eliminate the columns of up to this length. */
    private static double forming(Columns a, int longest) {
        double sum = 0;
        for (int col = 0; col < a.start().length - 1; col++) {
            if (a.length(col) <= longest) sum += 0.5 * a.length(col) * a.length(col);
        }
        return sum;
    }

    private Graph graph(Columns a, Columns byRows, @Nullable Columns q, Run run) {
        int[][] neighbours = new int[nodes][];
        int[] seen = new int[nodes];
        int[] found = new int[nodes];
        Arrays.fill(seen, -1);
        for (int row = 0; row < a.rows(); row++) {
            if (row % 16 == 0) run.checkpoint();
            int count = 0;
            seen[row] = row;
            for (int e = byRows.start()[row]; e < byRows.start()[row + 1]; e++) {
                int col = byRows.index()[e];
                if (node[col] != ELIMINATED) {
                    found[count++] = node[col];
                    continue;
                }
                for (int f = a.start()[col]; f < a.start()[col + 1]; f++) {
                    int other = a.index()[f];
                    if (seen[other] != row) found[count++] = other;
                    seen[other] = row;
                }
            }
            neighbours[row] = Arrays.copyOf(found, count);
        }
        for (int col = 0; col < node.length; col++) {
            if (node[col] == ELIMINATED) continue;
            int count = a.length(col);
            System.arraycopy(a.index(), a.start()[col], found, 0, count);
            if (q != null) {
                for (int e = q.start()[col]; e < q.start()[col + 1]; e++) found[count++] = node[q.index()[e]];
            }
            neighbours[node[col]] = Arrays.copyOf(found, count);
        }
        return new Graph(neighbours);
    }
}
