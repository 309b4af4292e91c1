package dev.pivotry;

import dev.pivotry.check.RayCheck;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.FarBounds;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.multiplex.OptimalFace;
import dev.pivotry.lp.presolve.Presolve;
import dev.pivotry.lp.presolve.Reduction;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Heap;
import dev.pivotry.run.Outgrown;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One solve from the problem to the checked answer: presolve, pick a method, run it, check, and recover if the check
 * fails.
 */
final class Solve {
    private final Problem problem;
    private final Run run;
    private final Options options;
    private final Chooser chooser;
    private final Resumption resumption;

    /** The caller's basis, the postsolved one, or the one that had been reached when a device failed. */
    private @Nullable Basis start;

    /** The basis of the presolved problem that had been reached when a device failed. */
    private @Nullable Basis reducedStart;

    private boolean crossed;
    private boolean convex;
    private boolean handedOver;

    /** How far Beale's method may grow while the barrier stands by to take over. */
    private int mostFree = Integer.MAX_VALUE;

    Solve(Problem problem, Run run) {
        this(problem, run, Chooser.installed());
    }

    Solve(Problem problem, Run run, Chooser chooser) {
        this.chooser = chooser;
        this.options = run.options();
        this.problem = options.relax() ? problem.relaxation() : problem;
        this.run = run;
        this.start = options.basis().orElse(null);
        this.resumption = new Resumption(run);
    }

    Solution solution() {
        Scope.require(problem, options);
        if (Scope.needsSearch(problem, options)) return IntegerSolve.solution(problem, run, chooser);
        if (problem.hasPiecewiseCosts()) return SegmentSolve.answer(problem, run, chooser);
        crossed = RayCheck.crossedBounds(problem).isPresent();
        Answer answer = withPresolve();
        if (answer == null) return withoutPresolve();
        if (answer.status() != Status.IMPRECISE) return answer;
        run.note("going on without presolve, because " + answer.check().message());
        start = answer.evidence().basis();
        return withoutPresolve();
    }

    /** Returns the checked answer that the presolved problem gives, or null if there is no such problem. */
    private @Nullable Answer withPresolve() {
        if (resumption.isPastPresolve(problem)) return null;
        Reduction reduction = presolve().orElse(null);
        Basis saved = resumption.ofAnotherReduction(problem, reduction);
        if (saved != null) start = saved;
        if (reduction == null || saved != null) return null;
        run.note(reduction.summary());
        resumption.follow(reduction);
        Problem reduced = reduction.problem();
        return withHandover(reduced, MethodChoice.methods(reduced, run).get(0), method -> solveWith(method, reduction));
    }

    /** Under {@code auto}, a cold dual simplex that proves slow gives way to the barrier, once. */
    private Answer withHandover(Problem given, Method first, Function<Method, Answer> solver) {
        if (options.method() != Method.AUTO || first != Method.DUAL || start != null || handedOver) {
            return solver.apply(first);
        }
        run.watchWork(new Patience(given, run));
        Resumption.Choice reached = resumption.choice(given);
        try {
            if (reached == Resumption.Choice.DUAL) return solver.apply(first);
        } catch (Outgrown outgrown) {
            run.note("trying method barrier, because " + outgrown.getMessage());
        } finally {
            run.watchWork(null);
        }
        handedOver = true;
        if (reached == Resumption.Choice.DUAL_AGAIN) return solver.apply(first);
        resumption.choose(Resumption.Choice.BARRIER);
        Answer answer = solver.apply(Method.BARRIER);
        if (answer.status() != Status.MEMORY_LIMIT && answer.status() != Status.IMPRECISE) return answer;
        run.note("going back to method dual, because the barrier ended as "
                + answer.status().label());
        resumption.choose(Resumption.Choice.DUAL_AGAIN);
        return solver.apply(first);
    }

    private Answer solveWith(Method method, Reduction reduction) {
        Problem reduced = reduction.problem();
        return chooser.perform(Methods.work(method, reduced, options.backend()), run, kernels -> {
            LpMethod inner =
                    new FarBounds(Methods.implementation(method, kernels, mostFree, basis -> reducedStart = basis));
            LpMethod outer = (whole, care, from, limits) -> reduction.restore(inner.solve(reduced, care, from, limits));
            return answer(attempt(outer, Care.NORMAL, reducedStart), kernels, method);
        });
    }

    private Optional<Reduction> presolve() {
        // A start and a watcher speak of the model as the user wrote it.
        boolean asWritten = start != null
                || options.start().isPresent()
                || options.watcher().isPresent();
        if (!options.presolve() || asWritten || crossed || !Presolve.pays(problem)) return Optional.empty();
        try {
            run.checkpoint();
            return Presolve.reduce(FarBounds.drop(problem), run);
        } catch (Stopped stop) {
            // The method meets the same limit at its first checkpoint, and reports it in its own way.
            return Optional.empty();
        } catch (OutOfMemoryError e) {
            run.warn("the heap is too small for presolve; going on without it");
            return Optional.empty();
        }
    }

    private Answer withoutPresolve() {
        Iterator<Method> methods = MethodChoice.methods(problem, run).iterator();
        Method first = methods.next();
        if (methods.hasNext()) mostFree = MethodChoice.mostFreeVariables(problem);
        Answer answer;
        try {
            answer = withHandover(problem, first, this::solveWith);
        } catch (Outgrown outgrown) {
            run.note("trying method barrier, because " + outgrown.getMessage());
            methods = List.of(Method.BEALE).iterator();
            answer = solveWith(Method.BARRIER);
        }
        mostFree = Integer.MAX_VALUE;
        while (answer.status() == Status.IMPRECISE && methods.hasNext()) {
            Method next = methods.next();
            run.note("trying method " + next.label() + ", because "
                    + answer.check().message());
            answer = solveWith(next);
        }
        return answer;
    }

    private Answer solveWith(Method method) {
        if (method == Method.BEALE) Resumption.warnUnsaved("method beale", Method.BARRIER, run);
        return chooser.perform(
                Methods.work(method, problem, options.backend()), run, kernels -> solveOn(kernels, method));
    }

    private Answer solveOn(Kernels kernels, Method method) {
        Evidence evidence = crossed
                ? Evidence.judge(problem, new LpResult(Status.INFEASIBLE, null, null, new double[problem.rows()], null))
                : withRecovery(ifConvex(new FarBounds(implementation(method, kernels)), kernels));
        return answer(evidence, kernels, method);
    }

    private Answer answer(Evidence checked, Kernels kernels, Method method) {
        Evidence evidence = checked;
        OptionalInt face = OptionalInt.empty();
        try {
            if (method == Method.MULTIPLEX) face = optimalFace(evidence, kernels);
        } catch (Stopped stop) {
            if (stop.status() == Status.TIME_LIMIT) run.warn("time ran out before the optimal face was measured");
            else evidence = Evidence.judge(problem, new LpResult(stop.status(), evidence.values(), null, null, null));
        } catch (OutOfMemoryError e) {
            run.warn("the heap is too small to measure the optimal face; raise it with " + Heap.larger());
        }
        return new Answer(
                problem,
                evidence,
                face,
                null,
                method,
                kernels.backend(),
                options.threads(),
                run.iterations(),
                run.elapsed());
    }

    private OptionalInt optimalFace(Evidence evidence, Kernels kernels) {
        double[] values = evidence.values();
        double[] duals = evidence.duals();
        if (evidence.status() != Status.OPTIMAL || values == null || duals == null) return OptionalInt.empty();
        return OptimalFace.dimension(problem, values, duals, kernels, run);
    }

    /** Puts the test of convexity before the first attempt, under the same limits. */
    private LpMethod ifConvex(LpMethod method, Kernels kernels) {
        return (model, care, start, limits) -> {
            if (!convex) Scope.requireConvex(model, kernels, limits);
            convex = true;
            return method.solve(model, care, start, limits);
        };
    }

    private LpMethod implementation(Method method, Kernels kernels) {
        return Methods.implementation(method, kernels, mostFree, basis -> start = basis);
    }

    /** Goes on from the last basis, with more care each time, until the check accepts the answer. */
    private Evidence withRecovery(LpMethod method) {
        Evidence evidence = attempt(method, Care.NORMAL, start);
        for (Care care : List.of(Care.TIGHT, Care.UNSCALED, Care.UTMOST)) {
            if (evidence.status() != Status.IMPRECISE) break;
            run.note("going on with more care, because " + evidence.finding().message());
            evidence = attempt(method, care, evidence.basis());
        }
        return evidence;
    }

    private Evidence attempt(LpMethod method, Care care, @Nullable Basis start) {
        LpResult claim;
        try {
            claim = method.solve(problem, care, start, run);
        } catch (Stopped stop) {
            claim = LpResult.of(stop.status());
        } catch (OutOfMemoryError e) {
            run.warn("the heap is too small for this method; raise it with " + Heap.larger());
            claim = LpResult.of(Status.MEMORY_LIMIT);
        }
        return Evidence.judge(problem, claim);
    }
}
