package dev.pivotry.largest;

import dev.pivotry.Pivotry;
import dev.pivotry.check.Finding;
import dev.pivotry.check.LargestCheck;
import dev.pivotry.check.PointCheck;
import dev.pivotry.check.RayCheck;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import dev.pivotry.model.Verdict;
import dev.pivotry.model.forms.FormGroup;
import dev.pivotry.run.Facts;
import dev.pivotry.run.Heap;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import dev.pivotry.run.TimeLeft;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One solve: finds a feasible point, runs Beale's method or the equivalent model, and checks the claim. */
final class LargestSolve {
    static final String BEALE = "beale";

    /** Up to this many entries, Beale's dense inverse and rows cost little, however sparse the data is. */
    private static final long SMALL = 1_000_000;

    /** Beyond that, they may have this many entries for each nonzero of the data. */
    private static final long MOST_FILL = 20;

    /** Beale's steps pay by passing many forms. From this many variables on, they need more than a few for each. */
    private static final int WIDE = 300;

    private static final int FEW_FORMS = 4;

    /** A vertex with residuals this small needs no rival. */
    private static final double SHARP = 1e-12;

    /** After a time limit or a cancel, the forms are summed at the latest point only if that takes no longer. */
    private static final Duration GRACE = Duration.ofMillis(50);

    private final Problem problem;
    private final List<FormGroup> groups;
    private final List<Variable> variables;
    private final Options options;
    private final Run run;
    private String label = BEALE;
    private Backend backend = Backend.SCALAR;
    private long otherIterations;

    /** The latest feasible point. */
    private double @Nullable [] latest;

    LargestSolve(Problem problem, List<FormGroup> groups, List<Variable> variables, Options options) {
        if (options.lazyConstraints().isPresent() || options.start().isPresent()) {
            throw new PivotryException(
                    "lazy constraints and start points do not apply to sums of largest forms; use toProblem for them");
        }
        this.problem = options.relax() ? problem.relaxation() : problem;
        this.groups = groups;
        this.variables = variables;
        this.options = options;
        run = new Run(options);
    }

    LargestSolution solve() {
        try {
            run.checkpoint();
            if (!suitsBeale()) return byEquivalent(options.method() == Method.BEALE ? Method.AUTO : options.method());
            LargestSolution answer = byBeale();
            if (answer.status() != Status.IMPRECISE) return answer;
            run.note("solving the equivalent model, because " + answer.check().message());
            return byEquivalent(Method.AUTO);
        } catch (Stopped stop) {
            return unfinished(stop.status());
        } catch (OutOfMemoryError e) {
            run.warn("the heap is too small for this method; raise it with " + Heap.larger());
            latest = null;
            return unfinished(Status.MEMORY_LIMIT);
        }
    }

    private boolean suitsBeale() {
        boolean linear = problem.isContinuous() && problem.hessian().isEmpty() && !problem.hasPiecewiseCosts();
        if (options.method() == Method.BEALE && !linear) {
            throw new PivotryException(
                    "method beale needs continuous variables and linear costs beside the largest forms; use auto");
        }
        if (options.method() == Method.BEALE) return problem.columns() > 0;
        if (options.method() != Method.AUTO || !linear || problem.columns() == 0) return false;
        long forms = groups.stream().mapToLong(FormGroup::size).sum();
        if (problem.columns() >= WIDE && forms <= (long) FEW_FORMS * problem.columns()) {
            run.note("solving the equivalent model, because there are many variables and few forms");
            return false;
        }
        long width = (long) problem.columns() + groups.size();
        long nonzeros = problem.matrix().nonzeros()
                + groups.stream().mapToLong(group -> group.matrix().nonzeros()).sum();
        if (width * (width + problem.rows()) <= Math.max(SMALL, MOST_FILL * nonzeros)) return true;
        run.note("solving the equivalent model, because it is large and sparse");
        return false;
    }

    private Solution solveModel(Problem model, Options chosen) {
        long left = Math.max(0, options.iterationLimit() - run.iterations() - otherIterations);
        Solution solution = Pivotry.solve(
                model,
                TimeLeft.after(chosen, run.elapsed()).withIterationLimit(left).withoutBasis());
        otherIterations += solution.iterations();
        return solution;
    }

    private LargestSolution byBeale() {
        if (options.backend() == Backend.OPENCL) {
            throw new PivotryException(
                    "backend opencl cannot serve Beale's method for largest forms, which runs on the processor;"
                            + " use simd, scalar or auto");
        }
        double[] start = new double[problem.columns()];
        Arrays.setAll(start, j -> Math.max(problem.columnLower(j), Math.min(problem.columnUpper(j), 0)));
        if (!isStrictlyFeasible(start)) {
            Problem costless =
                    problem.toBuilder().minimize(new double[start.length]).build();
            Solution found =
                    solveModel(costless, options.withMethod(Method.AUTO).withListener(Listener.SILENT));
            if (found.status() != Status.OPTIMAL) {
                return withoutPoint(found.status(), found.check(), found.ray().orElse(null));
            }
            start = found.values();
        }
        double[] feasible = start;
        latest = feasible;
        long forms = groups.stream().mapToLong(FormGroup::size).sum();
        return Chooser.installed()
                .perform(new Work(Work.Kind.SPARSE, 10 * forms + problem.rows(), problem.columns()), run, kernels -> {
                    backend = kernels.backend();
                    LargestSolution answer = attempt(feasible, Ties.SHIFT, kernels);
                    if (answer.status() != Status.IMPRECISE) return answer;
                    run.note("starting again with smaller shifts, because "
                            + answer.check().message());
                    return attempt(feasible, Ties.SHIFT / 1000, kernels);
                });
    }

    private boolean isStrictlyFeasible(double[] x) {
        double[] sums = new PointCheck(problem, x).activities();
        return RayCheck.crossedBounds(problem).isEmpty()
                && IntStream.range(0, sums.length)
                        .allMatch(i -> sums[i] >= problem.rowLower(i) && sums[i] <= problem.rowUpper(i));
    }

    private LargestSolution attempt(double[] start, double shift, Kernels kernels) {
        Beale method = new Beale(problem, groups, start, shift, kernels, run);
        boolean bounded;
        try {
            bounded = method.solve(() -> report(method.values()));
        } catch (Nonbasic.Breakdown e) {
            return withoutPoint(Status.IMPRECISE, Finding.of(false, String.valueOf(e.getMessage())), null);
        } catch (Stopped stop) {
            latest = method.values();
            throw stop;
        }
        latest = method.values();
        if (!bounded) return unbounded(start, method.ray());
        double[] duals = method.duals();
        double[][] shares = method.shares();
        LargestSolution vertex = optimal(method.vertex(), duals, shares);
        if (error(vertex) <= SHARP) return vertex;
        LargestSolution shifted = optimal(method.values(), duals, shares);
        return error(shifted) < error(vertex) ? shifted : vertex;
    }

    private void report(double[] x) {
        run.progress(
                BEALE,
                new LargestCheck(problem, groups, x, run::checkpoint)
                        .feasibility()
                        .objective(),
                0);
    }

    private static double error(LargestSolution answer) {
        return answer.check().passed()
                ? Math.max(answer.check().primal(), answer.check().gap())
                : Double.POSITIVE_INFINITY;
    }

    private LargestSolution byEquivalent(Method method) {
        Solution found = solveModel(Equivalent.of(problem, groups, run::checkpoint), options.withMethod(method));
        label = found.method().label();
        backend = found.backend();
        Status status = found.status();
        if (status == Status.INFEASIBLE) {
            double[] ray =
                    found.ray().map(y -> Arrays.copyOf(y, problem.rows())).orElse(null);
            return withoutPoint(status, found.check(), ray);
        }
        if (!found.hasValues()) return unfinished(status);
        double[] x = Arrays.copyOf(found.values(), problem.columns());
        if (status == Status.UNBOUNDED && found.ray().isPresent()) {
            return unbounded(x, Arrays.copyOf(found.ray().get(), x.length));
        }
        if (status == Status.OPTIMAL && problem.isContinuous()) {
            latest = x;
            double[] duals = found.duals();
            return optimal(x, Arrays.copyOf(duals, problem.rows()), Equivalent.shares(problem, groups, duals));
        }
        return atPoint(status, x, found.bound(), () -> {});
    }

    private LargestSolution optimal(double[] x, double[] duals, double[][] shares) {
        LargestCheck check = new LargestCheck(problem, groups, x, run::checkpoint);
        Finding finding = check.optimality(duals, shares);
        Facts facts = finding.passed()
                ? facts(Status.OPTIMAL, finding.objective(), finding.objective(), finding)
                : facts(Status.IMPRECISE, finding.objective(), Double.NaN, finding);
        return new Outcome(
                facts,
                variables,
                Outcome.Point.of(x, check),
                finding.passed() ? new Outcome.Proof(duals, shares) : null,
                null);
    }

    private LargestSolution unbounded(double[] x, double[] ray) {
        LargestCheck check = new LargestCheck(problem, groups, x, run::checkpoint);
        Finding finding = check.unboundedness(ray);
        if (!finding.passed()) return withoutPoint(Status.IMPRECISE, finding, null);
        Facts facts = facts(Status.UNBOUNDED, -problem.sense().sign() * Double.POSITIVE_INFINITY, Double.NaN, finding);
        return new Outcome(facts, variables, Outcome.Point.of(x, check), null, ray);
    }

    private LargestSolution unfinished(Status status) {
        double[] x = latest;
        if (x == null) return withoutPoint(status, Finding.of(false, "no feasible point was found"), null);
        boolean urgent = status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
        Duration deadline = run.elapsed().plus(GRACE);
        try {
            return atPoint(status, x, Double.NaN, () -> {
                if (urgent && run.elapsed().compareTo(deadline) > 0) throw run.stop(status);
            });
        } catch (Stopped late) {
            Finding found = new PointCheck(problem, x).feasibility();
            Finding finding =
                    new Finding(found.passed(), found.primal(), Double.NaN, Double.NaN, Double.NaN, found.message());
            double[] unknown = groups.stream().mapToDouble(group -> Double.NaN).toArray();
            Outcome.Point point = found.passed() ? new Outcome.Point(x, unknown, unknown) : null;
            return new Outcome(facts(status, Double.NaN, Double.NaN, finding), variables, point, null, null);
        }
    }

    private LargestSolution atPoint(Status status, double[] x, double bound, Runnable checkpoint) {
        LargestCheck check = new LargestCheck(problem, groups, x, checkpoint);
        Finding finding = check.feasibility();
        if (!finding.passed()) return withoutPoint(status.isAnswer() ? Status.IMPRECISE : status, finding, null);
        return new Outcome(
                facts(status, finding.objective(), bound, finding), variables, Outcome.Point.of(x, check), null, null);
    }

    private LargestSolution withoutPoint(Status status, Verdict check, double @Nullable [] ray) {
        return new Outcome(facts(status, Double.NaN, Double.NaN, check), variables, null, null, ray);
    }

    private Facts facts(Status status, double objective, double bound, Verdict check) {
        return new Facts(
                status,
                objective,
                bound,
                check,
                label,
                backend,
                options.threads(),
                run.iterations() + otherIterations,
                run.elapsed());
    }
}
