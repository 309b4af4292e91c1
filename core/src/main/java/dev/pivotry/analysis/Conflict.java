package dev.pivotry.analysis;

import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Why a model is infeasible: rows and bounds that cannot all hold, although without any one of them the rest can. A
 * model may have other conflicts, and smaller ones. Names come in the model's order. Immutable.
 */
public final class Conflict {
    private final Problem problem;
    private final double[] multipliers;
    private final @Nullable Status stoppedBy;

    private Conflict(DeletionFilter filter, @Nullable Status stoppedBy) {
        this.stoppedBy = stoppedBy;
        BitSet members = filter.result();
        Subsystem frame = filter.frame.around(members);
        Problem whole = frame.whole;
        multipliers = frame.gather(filter.ray);
        problem = frame.problem(members).toBuilder()
                .name(whole.name())
                .objectiveName(whole.objectiveName())
                .rowNames(Arrays.stream(frame.rows).mapToObj(whole::rowName).toArray(String[]::new))
                .columnNames(
                        Arrays.stream(frame.columns).mapToObj(whole::columnName).toArray(String[]::new))
                .build();
    }

    /** Finds a conflict of an infeasible model, with no limits; see {@link #of(Solution, Options)}. */
    public static Conflict of(Solution solution) {
        return of(solution, Options.defaults());
    }

    /**
     * Finds a conflict of an infeasible model, whatever its objective. The options give the limits, which count from
     * this call, the cancel test and the listener. At a limit the result is the infeasible set so far.
     *
     * @throws AnalysisException if the solution's status is not {@link Status#INFEASIBLE}, or only the variables' types
     *     make it so
     */
    public static Conflict of(Solution solution, Options options) {
        Status status = solution.status();
        if (status != Status.INFEASIBLE) {
            throw new AnalysisException(
                    "only an infeasible model has a conflict, and the status is " + status.label(), status);
        }
        Subsolver solver = new Subsolver(options);
        ConflictSearch search =
                new ConflictSearch(solution.problem().isContinuous() ? solution : relaxed(solution, solver), solver);
        Status stop = Status.IMPRECISE;
        try {
            search.run();
        } catch (AnalysisException e) {
            stop = e.status();
        } catch (OutOfMemoryError e) {
            stop = Status.MEMORY_LIMIT;
        }
        return new Conflict(search.best, search.best.isIrreducible() ? null : stop);
    }

    /** An integer model's conflict is its relaxation's. */
    private static Solution relaxed(Solution solution, Subsolver solver) {
        Solution relaxed = solver.solve(solution.problem().relaxation(), Method.DUAL, null);
        if (relaxed.status() == Status.INFEASIBLE) return relaxed;
        throw new AnalysisException(
                "the rows and bounds do not conflict by themselves; no point that meets them has the variables' types",
                relaxed.status().isAnswer() ? solution.status() : relaxed.status());
    }

    /** Returns the names of the rows in the conflict. */
    public List<String> rows() {
        return IntStream.range(0, problem.rows()).mapToObj(problem::rowName).toList();
    }

    /** Returns the names of the variables whose lower bounds are in the conflict. */
    public List<String> lowerBounds() {
        return IntStream.range(0, problem.columns())
                .filter(col -> Double.isFinite(problem.columnLower(col)))
                .mapToObj(problem::columnName)
                .toList();
    }

    /** Returns the names of the variables whose upper bounds are in the conflict. */
    public List<String> upperBounds() {
        return IntStream.range(0, problem.columns())
                .filter(col -> Double.isFinite(problem.columnUpper(col)))
                .mapToObj(problem::columnName)
                .toList();
    }

    /** Returns the conflict as a model of its own: its rows, their variables with only its bounds, and no objective. */
    public Problem problem() {
        return problem;
    }

    /**
     * Returns the proof: a multiplier for each of {@link #rows()}, as {@link Solution#ray()} describes it. A positive
     * one says that the row's lower bound is at fault, and a negative one its upper bound.
     */
    public double[] multipliers() {
        return multipliers.clone();
    }

    /** Returns whether every member was proved to be needed. The set is infeasible in any case. */
    public boolean isIrreducible() {
        return stoppedBy == null;
    }

    /** Returns the limit, or {@link Status#IMPRECISE}, that kept the set from being proved irreducible. */
    public Optional<Status> stoppedBy() {
        return Optional.ofNullable(stoppedBy);
    }

    @Override
    public String toString() {
        return "rows " + rows() + ", lower bounds " + lowerBounds() + ", upper bounds " + upperBounds();
    }
}
