package dev.pivotry.combinatorial;

import dev.pivotry.check.Finding;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.mip.Scoreboard;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Incumbent;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Status;
import dev.pivotry.model.Verdict;
import dev.pivotry.run.Run;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** One solve's clock and board. It tells the listener of better solutions, and judges the last. */
final class Attempt {
    /** An optimum may miss its bound by this share beyond the gap that was asked for, as an integer program's may. */
    private static final double TOLERANCE = 1e-6;

    final Run run;
    final Scoreboard board;
    private final double gap;
    private Backend backend = Backend.SCALAR;

    /** A better solution, whose variables are named by their numbers. */
    private record Better(
            Supplier<double[]> point, int firstNumber, String source, Run.Standing standing, Duration elapsed)
            implements Incumbent {
        @Override
        public double objective() {
            return standing.objective();
        }

        @Override
        public double bound() {
            return standing.bound();
        }

        @Override
        public long nodes() {
            return standing.nodes();
        }

        @Override
        public double[] values() {
            return point.get();
        }

        @Override
        public double value(String variableName) {
            double[] values = values();
            int index = variableName.matches("\\d{1,9}") ? Integer.parseInt(variableName) - firstNumber : -1;
            if (index >= 0 && index < values.length) return values[index];
            throw new IllegalArgumentException("there is no variable named " + variableName
                    + ", expected a number from " + firstNumber + " to " + (values.length - 1 + firstNumber));
        }
    }

    /**
     * Starts the clock. The usual gap, or a smaller one, is closed entirely: people ask these problems for the optimum.
     *
     * @param noun what messages call the problem
     * @param values turns a solution into the values of its variables
     */
    Attempt(String noun, Options options, boolean whole, int firstNumber, Function<int[], double[]> values) {
        if (options.method() != Method.AUTO && options.method() != Method.BRANCH_AND_CUT) {
            throw new PivotryException(
                    "method " + options.method().label() + " cannot solve " + noun + "; use branch_and_cut or auto");
        }
        if (options.relax() || options.lazyConstraints().isPresent()) {
            throw new PivotryException((options.relax() ? "a relaxation does" : "lazy constraints do")
                    + " not apply to " + noun + "; build a Model for that");
        }
        run = new Run(options);
        gap = options.gap() > Options.defaults().gap() ? options.gap() : 0;
        board = new Scoreboard(whole, gap, run, (scores, source) -> {
            int[] solution = Objects.requireNonNull(scores.solution());
            options.listener()
                    .improved(new Better(
                            () -> values.apply(solution), firstNumber, source, scores.standing(), run.elapsed()));
        });
    }

    /** Returns the options' start, if there is one; it must have a value for each of so many things. */
    Optional<double[]> start(int count, String things) {
        Optional<double[]> start = run.options().start();
        if (start.isEmpty() || start.get().length == count) return start;
        throw new PivotryException("the start has " + start.get().length + " values, expected one for each of the "
                + count + " " + things);
    }

    /** Runs a method on the kernels for a sparse model of a size, and returns its claim or the limit that it met. */
    Status perform(long rows, long columns, Function<Kernels, Status> method) {
        return Chooser.installed().perform(new Work(Work.Kind.SPARSE, rows, columns), run, kernels -> {
            backend = kernels.backend();
            return board.watch(() -> method.apply(kernels));
        });
    }

    /** Returns the result that has no solution. The reason is used if the claim is that there is none. */
    SearchResult.Facts without(Status claim, String reason) {
        boolean proved = claim == Status.INFEASIBLE;
        Finding finding = Finding.of(proved, proved ? reason : "no solution was found before the limit");
        return facts(claim, proved ? Double.NaN : board.standing().bound(), finding);
    }

    /**
     * Returns the result for the board's solution, given what a check of it on the user's data has found.
     *
     * @param fault what is wrong with it, or nothing
     * @param proof what holds if nothing is wrong
     */
    SearchResult.Facts with(Status claim, double objective, String fault, String proof) {
        double bound = board.bound() == board.objective() ? objective : Math.min(objective, board.bound());
        double left = bound == objective ? 0 : (objective - bound) / Math.max(Double.MIN_NORMAL, Math.abs(objective));
        if (!fault.isEmpty()) return facts(Status.IMPRECISE, bound, Finding.of(false, fault));
        boolean open = claim == Status.OPTIMAL && left > gap + TOLERANCE;
        String message = open ? proof + ", but the bound has not reached it" : proof;
        return facts(
                open ? Status.IMPRECISE : claim, bound, new Finding(true, 0, Double.NaN, left, objective, message));
    }

    private SearchResult.Facts facts(Status status, double bound, Verdict check) {
        return new SearchResult.Facts(
                status,
                Double.isFinite(bound) ? bound : Double.NaN,
                check,
                board.standing().nodes(),
                run.iterations(),
                backend,
                run.elapsed());
    }
}
