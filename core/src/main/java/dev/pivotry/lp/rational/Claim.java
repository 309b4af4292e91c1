package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An exact answer in the problem's own scale and sense, not yet verified.
 *
 * @param status optimal, infeasible or unbounded
 * @param values a feasible point, unless the problem is infeasible
 * @param evidence the duals of an optimum, or else the ray, whose largest entry has size 1
 * @param basis the basis of the point
 */
public record Claim(
        Status status,
        @Nullable Quotients values,
        Quotients evidence,
        @Nullable Basis basis) {
    static Claim optimal(Vertex vertex, Run run) {
        IntegerLp lp = vertex.lp;
        Quotients duals = vertex.prices().duals();
        BigInteger[] numerators = byRows(lp, duals, lp.costScale.signum(), run);
        return at(
                vertex,
                Status.OPTIMAL,
                new Quotients(numerators, duals.denominator().multiply(lp.costScale.abs())));
    }

    static Claim infeasible(IntegerLp lp, Quotients multipliers, Run run) {
        return new Claim(Status.INFEASIBLE, null, ray(byRows(lp, multipliers, 1, run)), null);
    }

    static Claim unbounded(Vertex vertex, Quotients direction) {
        return at(vertex, Status.UNBOUNDED, ray(Arrays.copyOf(direction.numerators(), vertex.lp.structurals)));
    }

    private static Claim at(Vertex vertex, Status status, Quotients evidence) {
        IntegerLp lp = vertex.lp;
        int n = lp.structurals;
        BigInteger denominator = vertex.point.denominator().multiply(lp.boundScale);
        Quotients values = new Quotients(Arrays.copyOf(vertex.point.numerators(), n), denominator);
        BasisStatus[] statuses = vertex.statuses();
        Basis basis = new Basis(Arrays.copyOf(statuses, n), Arrays.copyOfRange(statuses, n, n + lp.rows));
        return new Claim(status, values, evidence, basis);
    }

    private static BigInteger[] byRows(IntegerLp lp, Quotients scaled, int sign, Run run) {
        BigInteger[] numerators = new BigInteger[lp.rows];
        for (int row = 0; row < lp.rows; row++) {
            run.checkpoint();
            numerators[row] = scaled.get(row).multiply(sign < 0 ? lp.rowScales[row].negate() : lp.rowScales[row]);
        }
        return numerators;
    }

    private static Quotients ray(BigInteger[] entries) {
        return new Quotients(
                entries, Arrays.stream(entries).map(BigInteger::abs).reduce(BigInteger.ONE, BigInteger::max));
    }
}
