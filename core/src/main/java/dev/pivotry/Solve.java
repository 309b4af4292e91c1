package dev.pivotry;

import dev.pivotry.check.RayCheck;
import dev.pivotry.lp.Care;
import dev.pivotry.lp.LpMethod;
import dev.pivotry.lp.LpResult;
import dev.pivotry.lp.simplex.RevisedSimplex;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One solve from the problem to the checked answer: pick a method, run it, check, and recover if the check fails. */
final class Solve {
    private final Problem problem;
    private final @Nullable Model owner;
    private final Run run;
    private final Options options;

    Solve(Problem problem, @Nullable Model owner, Run run) {
        this.options = run.options();
        this.problem = options.relax() ? problem.relaxation() : problem;
        this.owner = owner;
        this.run = run;
    }

    Solution solution() {
        Scope.require(problem);
        Method method = options.method() == Method.AUTO ? Method.DUAL : options.method();
        Evidence evidence = RayCheck.crossedBounds(problem).isPresent()
                ? Evidence.judge(problem, new LpResult(Status.INFEASIBLE, null, null, new double[problem.rows()], null))
                : withRecovery(implementation(method));
        return new Answer(
                problem, owner, evidence, method, Backend.SCALAR, options.threads(), run.iterations(), run.elapsed());
    }

    private LpMethod implementation(Method method) {
        return switch (method) {
            case DUAL -> RevisedSimplex.dual();
            case PRIMAL -> RevisedSimplex.primal();
            default -> throw new PivotryException("method " + method.label() + " is not in this build");
        };
    }

    /** Goes on from the last basis, with more care each time, until the check accepts the answer. */
    private Evidence withRecovery(LpMethod method) {
        Evidence evidence = attempt(method, Care.NORMAL, null);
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
            run.warn("the heap is too small for this method; raise it with -Xmx");
            claim = LpResult.of(Status.MEMORY_LIMIT);
        }
        return Evidence.judge(problem, claim);
    }
}
