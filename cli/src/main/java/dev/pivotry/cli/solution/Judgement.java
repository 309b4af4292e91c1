package dev.pivotry.cli.solution;

import dev.pivotry.Check;
import dev.pivotry.check.Finding;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Verdict;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The check of a solution file.
 *
 * @param passed whether everything that the file offers as evidence holds
 * @param proved feasible, optimal, infeasible or unbounded, if the evidence shows any of them
 * @param message what was and was not proved, or the worst violation
 * @param verdict the residuals and the objective
 */
public record Judgement(boolean passed, Optional<String> proved, String message, Verdict verdict) {
    /** How far a stated objective may be off, relative to the true one: solvers print as few as 8 digits. */
    private static final double STATED_OBJECTIVE_TOLERANCE = 1e-6;

    private static final String SEARCHED = "the optimality of an integer program is not proved";

    private static final Optional<String> FEASIBLE = Optional.of("feasible");

    static Judgement of(Problem problem, Claim claim) {
        if (claim.isInfeasible()) return infeasibility(problem, claim);
        if (claim.values == null) return nothing("the file holds no point to check");
        double[] values = claim.values.values();
        Verdict point = Check.feasible(problem, values);
        if (!point.passed()) {
            boolean wrongModel = claim.relaxed && !problem.isContinuous();
            String hint = wrongModel ? "; the file answers the relaxation, which --relax checks" : "";
            return new Judgement(false, Optional.empty(), point.message() + hint, point);
        }
        if (claim.isUnbounded()) {
            if (claim.ray == null) {
                return onlyFeasible(false, "the file has no ray to prove the model unbounded", point);
            }
            Verdict ray = Check.unbounded(problem, values, claim.ray.values());
            return ray.passed() ? proof("unbounded", ray) : onlyFeasible(false, ray.message(), ray);
        }
        if (Math.abs(claim.objective - point.objective())
                > STATED_OBJECTIVE_TOLERANCE * Math.max(1, Math.abs(point.objective()))) {
            String stated = NumberText.format(claim.objective);
            return onlyFeasible(false, "its objective is not the " + stated + " that the file states", point);
        }
        if (claim.duals == null) {
            return onlyFeasible(
                    true, problem.isContinuous() ? "without duals its optimality is not proved" : SEARCHED, point);
        }
        return optimality(problem, point, Check.optimal(problem, values, claim.duals.values()));
    }

    private static Judgement optimality(Problem problem, Verdict point, Verdict duals) {
        // An integer solver's duals belong to its last subproblem, and claim nothing about the model.
        if (!duals.passed() && !problem.isContinuous()) {
            return onlyFeasible(true, SEARCHED, point);
        }
        if (!duals.passed()) return onlyFeasible(false, "the duals do not prove it optimal: " + duals.message(), duals);
        if (IntStream.range(0, problem.columns())
                .anyMatch(col -> problem.type(col).isSemi())) {
            return onlyFeasible(true, "with semi-continuous variables its optimality is not proved", point);
        }
        return proof("optimal", duals);
    }

    private static Judgement infeasibility(Problem problem, Claim claim) {
        // Crossed bounds need no ray.
        Verdict verdict =
                Check.infeasible(problem, claim.ray == null ? new double[problem.rows()] : claim.ray.values());
        if (verdict.passed()) return proof("infeasible", verdict);
        if (claim.ray == null) return nothing("the file says that the model is infeasible, and has no ray to prove it");
        return new Judgement(false, Optional.empty(), verdict.message(), verdict);
    }

    private static Judgement proof(String fact, Verdict verdict) {
        return new Judgement(true, Optional.of(fact), verdict.message(), verdict);
    }

    private static Judgement onlyFeasible(boolean passed, String caveat, Verdict verdict) {
        return new Judgement(passed, FEASIBLE, "the point is feasible, but " + caveat, verdict);
    }

    private static Judgement nothing(String message) {
        return new Judgement(false, Optional.empty(), message, Finding.of(false, message));
    }
}
