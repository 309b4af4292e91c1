package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.MatrixRows;
import dev.pivotry.lp.ScaledLp;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Measures the dimension of the optimal face (section 7).
 *
 * <p>The variables with a positive coefficient are zero all over the face, and Frisch counts the degrees of freedom
 * that they leave. Where the point is multiply determined, other variables that are zero there may be unable to rise
 * too. So the method climbs once more, in the cone of directions that stay optimal, with the sum of those variables as
 * its preference. A ray shows which of them can rise; an optimum shows that none of the rest can.
 */
public final class OptimalFace {
    /** A scaled slack, coefficient or cosine up to this counts as zero. */
    private static final double ZERO = 1e-9;

    /** So does one below this share of its terms. */
    private static final double ROUNDING = 1e-12;

    /** A row with more slack than this share of its terms does not bind in any scaling. */
    private static final double NEAR = 1e-6;

    private final Region cone;
    private final Kernels kernels;
    private final Run run;

    private OptimalFace(Region cone, Kernels kernels, Run run) {
        this.cone = cone;
        this.kernels = kernels;
        this.run = run;
    }

    /** Returns the dimension, given an optimum and its duals in the problem's own sense, unless rounding hides it. */
    public static OptionalInt dimension(Problem problem, double[] values, double[] duals, Kernels kernels, Run run) {
        if (!Multiplex.isTall(problem)) return measure(problem, values, duals, kernels, run);
        MatrixRows source = new MatrixRows(problem.matrix(), run);
        int[] rows = nearRows(problem, source, values, duals);
        Problem near = Problem.builder(
                        DenseMatrix.generate(rows.length, values.length, (i, row) -> source.copy(rows[i], row)))
                .objective(
                        problem.sense(),
                        IntStream.range(0, values.length)
                                .mapToDouble(problem::cost)
                                .toArray())
                .columnBounds(
                        IntStream.range(0, values.length)
                                .mapToDouble(problem::columnLower)
                                .toArray(),
                        IntStream.range(0, values.length)
                                .mapToDouble(problem::columnUpper)
                                .toArray())
                .rowBounds(
                        Arrays.stream(rows).mapToDouble(problem::rowLower).toArray(),
                        Arrays.stream(rows).mapToDouble(problem::rowUpper).toArray())
                .build();
        return measure(
                near, values, Arrays.stream(rows).mapToDouble(i -> duals[i]).toArray(), kernels, run);
    }

    /** Lists the rows that may bind, so that a tall problem's others need not be scaled and copied. */
    private static int[] nearRows(Problem problem, MatrixRows source, double[] values, double[] duals) {
        double[] row = new double[values.length];
        IntStream.Builder near = IntStream.builder();
        for (int i = 0; i < duals.length; i++) {
            source.copy(i, row);
            double activity = 0;
            double terms = 1;
            for (int j = 0; j < row.length; j++) {
                activity += row[j] * values[j];
                terms += Math.abs(row[j] * values[j]);
            }
            double slack = Math.min(activity - problem.rowLower(i), problem.rowUpper(i) - activity);
            if (duals[i] != 0 || slack <= NEAR * terms) near.add(i);
        }
        return near.build().toArray();
    }

    private static OptionalInt measure(Problem problem, double[] values, double[] duals, Kernels kernels, Run run) {
        ScaledLp lp = new ScaledLp(problem, true, kernels.scans(), run);
        Boundaries vectors = new Boundaries(lp, kernels.scans(), run);
        int n = lp.n;
        double[] x = Arrays.copyOf(lp.scaleColumns(values), n + lp.m);
        vectors.extend(x);
        double[] coefficients = Arrays.copyOf(lp.costs, x.length);
        double[] y = lp.scaleRows(duals);
        double largest = 0;
        for (int i = 0; i < lp.m; i++) {
            coefficients[n + i] = problem.sense().sign() * y[i];
            if (y[i] != 0) vectors.add(n + i, -coefficients[n + i], coefficients);
            largest = Math.max(largest, Math.abs(y[i]) * vectors.lengths[n + i]);
        }
        double[] lower = new double[x.length];
        double[] upper = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double near = ZERO * vectors.lengths[j] + ROUNDING * vectors.terms(j, x);
            boolean atLower = x[j] - lp.lower[j] <= near;
            boolean atUpper = lp.upper[j] - x[j] <= near;
            boolean priced = Math.abs(coefficients[j]) * vectors.lengths[j] > ZERO + ROUNDING * largest;
            boolean locked = lp.isFixed(j) || (priced && (atLower || atUpper));
            lower[j] = atLower || locked ? 0 : Double.NEGATIVE_INFINITY;
            upper[j] = atUpper || locked ? 0 : Double.POSITIVE_INFINITY;
        }
        // These moves obey the solve's clock, but are not its iterations.
        Run aside = new Run(Options.defaults().withCancel(() -> {
            run.checkpoint();
            return false;
        }));
        return new OptimalFace(new Region(vectors, lower, upper, ZERO), kernels, aside).explore();
    }

    /** Returns the way in which a variable may leave its bound; 0 for one that is locked or off its bounds. */
    private int inward(int variable) {
        return (cone.lower()[variable] == 0 ? 1 : 0) - (cone.upper()[variable] == 0 ? 1 : 0);
    }

    private OptionalInt explore() {
        ZeroSet zeros = new ZeroSet(cone, kernels, run);
        Point apex = new Point(cone, zeros, new double[cone.columns()], run);
        while (true) {
            int[] doubtful = IntStream.range(0, cone.variables())
                    .filter(j -> inward(j) != 0)
                    .toArray();
            double[] sum = new double[cone.columns()];
            for (int j : doubtful) cone.vectors().add(j, inward(j) / cone.length(j), sum);
            Preference preference = new Preference(apex, sum, 1);
            Status status = new Ascent(apex, preference, Watch.BLIND).climb();
            if (status == Status.IMPRECISE) return OptionalInt.empty();
            if (status == Status.UNBOUNDED && dismissRising(doubtful, preference.direction)) continue;
            for (int j : doubtful) {
                run.checkpoint();
                if (zeros.freedom() > 0 && zeros.side(j) == 0 && zeros.regress(j) > 0) zeros.hold(j, inward(j));
            }
            return OptionalInt.of(zeros.freedom());
        }
    }

    /** Drops the bounds that a ray leaves, which take no dimension away, and returns whether there were any. */
    private boolean dismissRising(int[] doubtful, double[] ray) {
        double least = ZERO * Math.max(1, cone.vectors().length(ray));
        boolean any = false;
        for (int j : doubtful) {
            if (inward(j) * ray[j] <= least * cone.length(j)) continue;
            cone.lower()[j] = Double.NEGATIVE_INFINITY;
            cone.upper()[j] = Double.POSITIVE_INFINITY;
            any = true;
        }
        return any;
    }
}
