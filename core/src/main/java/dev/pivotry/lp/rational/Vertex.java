package dev.pivotry.lp.rational;

import dev.pivotry.linalg.modular.ExactLu;
import dev.pivotry.linalg.modular.Field;
import dev.pivotry.linalg.modular.Line;
import dev.pivotry.linalg.modular.Quotients;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.run.Run;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A regular basis of an {@link IntegerLp} with its exact point, and on demand its prices. It never changes. */
final class Vertex {
    final IntegerLp lp;

    /** The basic variables, rising. */
    final int[] basic;

    /** The value of every variable. */
    final Quotients point;

    private final BasisStatus[] statuses;
    private final ExactLu lu;
    private final Run run;

    /** For each variable: 1 above its upper bound, -1 below its lower one, and else 0. */
    private final int[] violations;

    private @Nullable Prices prices;

    /** The duals y with B'y = c_B for some costs, and the reduced costs c - [A, -I]'y over the same denominator. */
    record Prices(Quotients duals, Quotients reduced) {}

    private Vertex(IntegerLp lp, BasisStatus[] statuses, ExactLu lu, Run run) {
        this.lp = lp;
        this.statuses = statuses;
        this.lu = lu;
        this.run = run;
        basic = basic(statuses);
        BigInteger[] values = Quotients.zeros(statuses.length);
        for (int col = 0; col < statuses.length; col++) {
            statuses[col] = possible(col, statuses[col]);
            BigInteger bound = statuses[col] == BasisStatus.AT_UPPER ? lp.upper[col] : lp.lower[col];
            if (bound != null && statuses[col] != BasisStatus.BASIC) values[col] = bound;
        }
        point = complete(values);
        violations = new int[statuses.length];
        for (int col : basic) {
            run.checkpoint();
            BigInteger below = distance(col, -1);
            BigInteger above = distance(col, 1);
            violations[col] = below != null && below.signum() > 0 ? -1 : above != null && above.signum() < 0 ? 1 : 0;
        }
    }

    /** Takes any statuses. Dependent columns leave the basis, and logicals fill the gaps. */
    static Vertex repaired(IntegerLp lp, BasisStatus[] given, Run run) {
        BasisStatus[] statuses = given.clone();
        ExactLu lu = factor(lp, statuses, Field.FIRST, run);
        if (lu.isRegular()) return new Vertex(lp, statuses, lu, run);
        int[] basic = basic(statuses);
        for (int col : basic) statuses[col] = BasisStatus.AT_LOWER;
        for (int position : lu.pivotColumns()) statuses[basic[position]] = BasisStatus.BASIC;
        boolean[] covered = new boolean[lp.rows];
        for (int row : lu.pivotRows()) covered[row] = true;
        for (int row = 0; row < lp.rows; row++) {
            if (!covered[row]) statuses[lp.structurals + row] = BasisStatus.BASIC;
        }
        return regular(lp, statuses, run);
    }

    /** Takes over the statuses of a basis that is known to be regular. Only a few primes divide its determinant. */
    static Vertex regular(IntegerLp lp, BasisStatus[] statuses, Run run) {
        for (Field field = Field.FIRST; ; field = field.next()) {
            ExactLu lu = factor(lp, statuses, field, run);
            if (lu.isRegular()) return new Vertex(lp, statuses, lu, run);
        }
    }

    private static ExactLu factor(IntegerLp lp, BasisStatus[] statuses, Field field, Run run) {
        Line[] columns =
                Arrays.stream(basic(statuses)).mapToObj(col -> lp.columns[col]).toArray(Line[]::new);
        return new ExactLu(field, lp.rows, columns, run);
    }

    private static int[] basic(BasisStatus[] statuses) {
        return IntStream.range(0, statuses.length)
                .filter(col -> statuses[col] == BasisStatus.BASIC)
                .toArray();
    }

    /** Returns the nearest status that a variable's bounds allow. */
    private BasisStatus possible(int col, BasisStatus wanted) {
        if (wanted == BasisStatus.BASIC) return wanted;
        if (lp.upper[col] != null && (wanted == BasisStatus.AT_UPPER || lp.lower[col] == null)) {
            return BasisStatus.AT_UPPER;
        }
        return lp.lower[col] == null ? BasisStatus.FREE : BasisStatus.AT_LOWER;
    }

    /** Takes over values of the nonbasic variables, and adds those of the basic ones that meet the equations. */
    Quotients complete(BigInteger[] values) {
        BigInteger[] sides = Quotients.zeros(lp.rows);
        for (int col = 0; col < values.length; col++) {
            if (values[col].signum() == 0) continue;
            run.checkpoint();
            lp.columns[col].subtractFrom(sides, values[col]);
        }
        Quotients solved = lu.solve(sides);
        for (int col = 0; col < values.length; col++) {
            run.checkpoint();
            values[col] = solved.denominator().multiply(values[col]);
        }
        for (int k = 0; k < basic.length; k++) values[basic[k]] = solved.get(k);
        return new Quotients(values, solved.denominator());
    }

    /** Returns the prices of the problem's own costs. */
    Prices prices() {
        if (prices == null) prices = prices(lp.costs);
        return prices;
    }

    Prices prices(BigInteger[] costs) {
        Quotients duals = lu.solveTransposed(
                Arrays.stream(basic).mapToObj(col -> costs[col]).toArray(BigInteger[]::new));
        BigInteger[] reduced = Quotients.zeros(costs.length);
        for (int col = 0; col < costs.length; col++) {
            if (statuses[col] == BasisStatus.BASIC) continue;
            run.checkpoint();
            reduced[col] = duals.denominator().multiply(costs[col]).subtract(lp.columns[col].dot(duals.numerators()));
        }
        return new Prices(duals, new Quotients(reduced, duals.denominator()));
    }

    /** Returns the numerator of the bound in a direction less the variable's value, or null if there is no bound. */
    @Nullable
    BigInteger distance(int col, int direction) {
        BigInteger bound = direction > 0 ? lp.upper[col] : lp.lower[col];
        return bound == null ? null : point.denominator().multiply(bound).subtract(point.get(col));
    }

    int violation(int col) {
        return violations[col];
    }

    /** Returns the variables that are outside their bounds, rising. */
    int[] infeasible() {
        return Arrays.stream(basic).filter(col -> violations[col] != 0).toArray();
    }

    /** Returns whether a nonbasic variable can move in the direction that lowers these costs. */
    boolean improves(int col, Prices of) {
        int sign = of.reduced().get(col).signum();
        if (sign == 0 || lp.compareBounds(col) == 0) return false;
        return statuses[col] != (sign > 0 ? BasisStatus.AT_LOWER : BasisStatus.AT_UPPER);
    }

    /** Returns all such variables, rising. */
    int[] improving(Prices of) {
        return IntStream.range(0, statuses.length)
                .filter(col -> improves(col, of))
                .toArray();
    }

    /** Returns a copy of the statuses. */
    BasisStatus[] statuses() {
        return statuses.clone();
    }
}
