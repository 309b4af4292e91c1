package dev.pivotry.analysis;

import dev.pivotry.check.PointCheck;
import dev.pivotry.check.RayCheck;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.model.Method;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.Solution;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an optimal vertex is the only optimum.
 *
 * <p>The optima are the feasible points at which every variable with a reduced cost stays put. So another needs a move
 * of the idle variables, those that are nonbasic, not fixed and free of cost. A single one may lead along an edge. At a
 * degenerate vertex each alone may be blocked while several together are not, so a linear program then looks for a
 * direction in the cone of the bounds that hold. With each idle move capped at 1, its optimum is 0 or at least 1, which
 * no tolerance blurs. A second program follows such a direction to a vertex. What is found must pass the check.
 */
final class OtherOptima {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** After this many edges, one linear program costs less than trying the rest. */
    private static final int MOST_EDGES = 500;

    /** Parts the optimum 0 of a program that finds no move from the 1 or more of one that does. */
    private static final double MOVED = 0.5;

    /** An entry of a program's answer below this size, beside the idle move of 1, is rounding error. */
    private static final double STILL = 1e-10;

    /** Another optimal vertex, in the user's units. */
    double @Nullable [] other;

    /** A ray of optima, in the user's units. */
    double @Nullable [] ray;

    private final OptimalVertex vertex;
    private final Equations equations;
    private final Subsolver solver;
    private final int[] idle;
    private final int n;

    OtherOptima(OptimalVertex vertex, Subsolver solver) {
        this.vertex = vertex;
        this.solver = solver;
        equations = vertex.equations;
        n = equations.columns;
        idle = IntStream.range(0, equations.variables)
                .filter(k -> !vertex.isBasic(k) && (room(k, 1) > 0 || room(k, -1) > 0))
                .toArray();
    }

    boolean found() {
        return other != null || ray != null;
    }

    /**
     * Looks for another optimum; if none is {@link #found}, there is none.
     *
     * @throws AnalysisException if the question stays open
     */
    void search() {
        for (int k = 0; k < Math.min(idle.length, MOST_EDGES) && other == null; k++) {
            tryEdge(idle[k], 1);
            if (other == null) tryEdge(idle[k], -1);
        }
        if (found() || idle.length == 0) return;
        SparseMatrix matrix = equations.structurals();
        double[] weights = new double[equations.variables];
        for (int k : idle) weights[k] = Math.signum(room(k, 1)) - Math.signum(room(k, -1));
        tryCone(matrix, weights);
        // A variable that can go either way has no side to be pushed from.
        for (int k : idle) {
            for (int way = -1; way <= 1 && weights[k] == 0 && !found(); way += 2) {
                double[] single = new double[equations.variables];
                single[k] = way;
                tryCone(matrix, single);
            }
        }
    }

    /** Returns how far a variable may go one way without leaving its bounds or raising the cost. */
    private double room(int k, double way) {
        return vertex.reducedCosts[k] != 0 ? 0 : way > 0 ? vertex.roomAbove[k] : vertex.roomBelow[k];
    }

    private void tryEdge(int entering, int way) {
        double step = room(entering, way);
        if (step == 0) return;
        solver.checkpoint();
        SparseVector edge = vertex.factors.edge(entering);
        double negligible = FactoredBasis.negligible(edge);
        int[] moving = Arrays.stream(edge.indices, 0, edge.count)
                .filter(at -> Math.abs(edge.values[at]) > negligible)
                .toArray();
        for (int at : moving) {
            double rate = way * edge.values[at];
            step = Math.min(step, room(vertex.factors.basic[at], rate) / Math.abs(rate));
        }
        if (step == 0 || (step == INFINITY && ray != null)) return;
        double[] direction = new double[equations.variables];
        direction[entering] = way;
        for (int at : moving) direction[vertex.factors.basic[at]] = way * edge.values[at];
        if (step == INFINITY) offerRay(direction);
        else offerVertex(direction, step);
    }

    private void tryCone(SparseMatrix matrix, double[] weights) {
        IntToDoubleFunction cap = k -> vertex.isBasic(k) ? INFINITY : 1;
        Problem cone = moves(
                matrix,
                weights,
                k -> room(k, -1) > 0 ? -cap.applyAsDouble(k) : 0,
                k -> room(k, 1) > 0 ? cap.applyAsDouble(k) : 0);
        Solution best = solver.solve(cone, Method.DUAL, vertex.factors.basis);
        if (best.status() != Status.OPTIMAL) throw undecided();
        if (best.objective() < MOVED) return;
        double[] direction = best.values();
        double step = reach(direction, best.activities());
        if (step == INFINITY) offerRay(direction);
        else follow(matrix, weights, step);
        if (!found()) throw undecided();
    }

    /** Returns the longest step along a direction of the cone. */
    private double reach(double[] columns, double[] rows) {
        double step = INFINITY;
        for (int k = 0; k < equations.variables; k++) {
            double rate = k < n ? columns[k] : rows[k - n];
            if (Math.abs(rate) > STILL && room(k, rate) > 0) step = Math.min(step, room(k, rate) / Math.abs(rate));
        }
        return step;
    }

    /** Goes as far as the optimal face allows, in units of a step that is known to be possible. */
    private void follow(SparseMatrix matrix, double[] weights, double step) {
        Problem face = moves(matrix, weights, k -> -room(k, -1) / step, k -> room(k, 1) / step);
        Solution far = solver.solve(face, Method.PRIMAL, vertex.factors.basis);
        if (far.status() == Status.UNBOUNDED) offerRay(far.ray().orElseThrow());
        if (far.status() == Status.OPTIMAL && far.objective() >= MOVED) offerVertex(far.values(), step);
    }

    /** Returns the program that maximises a weighted sum of the variables' scaled moves, within these bounds. */
    private Problem moves(SparseMatrix matrix, double[] weights, IntToDoubleFunction least, IntToDoubleFunction most) {
        double[] lower = IntStream.range(0, weights.length).mapToDouble(least).toArray();
        double[] upper = IntStream.range(0, weights.length).mapToDouble(most).toArray();
        double[] rowWeights = Arrays.copyOfRange(weights, n, weights.length);
        double[] gains = new double[n];
        Arrays.setAll(gains, col -> weights[col] + equations.matrix.dot(col, rowWeights));
        return Problem.builder(matrix)
                .maximize(gains)
                .columnBounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
                .rowBounds(Arrays.copyOfRange(lower, n, lower.length), Arrays.copyOfRange(upper, n, upper.length))
                .build();
    }

    private void offerVertex(double[] direction, double step) {
        double[] point = vertex.solution.values();
        for (int col = 0; col < n; col++) {
            double move = step * direction[col];
            if (move == 0) continue;
            boolean arrives = Math.abs(move) >= (1 - STILL) * room(col, move);
            double bound = move > 0 ? equations.upper(col) : equations.lower(col);
            point[col] = (arrives ? bound : vertex.values[col] + move) * equations.unit[col] + 0.0;
        }
        PointCheck check = new PointCheck(equations.problem, point);
        boolean differs = !Arrays.equals(point, vertex.solution.values());
        if (differs && check.optimality(vertex.solution.duals()).passed()) other = point;
    }

    /** Keeps a direction if the check finds that nothing stops it; only variables without a reduced cost move. */
    private void offerRay(double[] scaled) {
        double[] direction = new double[n];
        Arrays.setAll(direction, col -> room(col, scaled[col]) == INFINITY ? scaled[col] * equations.unit[col] : 0);
        double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
        if (largest == 0) return;
        Arrays.setAll(direction, col -> direction[col] / largest + 0.0);
        Problem along = equations.problem.toBuilder()
                .objective(Sense.MAXIMIZE, direction)
                .build();
        PointCheck start = new PointCheck(along, vertex.solution.values());
        if (RayCheck.unboundedness(along, start, direction).passed()) ray = direction;
    }

    private static AnalysisException undecided() {
        return new AnalysisException("the search for another optimum did not pass the check", Status.IMPRECISE);
    }
}
