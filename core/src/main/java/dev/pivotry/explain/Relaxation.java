package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.isZero;

import dev.pivotry.explain.Integrality.Split;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A relaxation at its optimum. A branch or a cut gives a new one, which the dual simplex method solves from this one's
 * tableau without a word.
 *
 * @param table an optimal tableau, which nothing changes
 * @param variables how many of its columns are the model's own
 */
record Relaxation(Table table, int variables, Transcript transcript) {
    BigFraction objective() {
        return table.objective().plain();
    }

    BigFraction value(int col) {
        return table.value(col);
    }

    Map<String, BigFraction> point() {
        return Fractions.named(variables, table::name, table::value);
    }

    /** Returns 1 if the first objective value is the better, -1 if the second is, and else 0. */
    int order(BigFraction first, BigFraction second) {
        return table.goal().maximise() ? compare(first, second) : compare(second, first);
    }

    /** Returns a variable's bounds under a branch. */
    Unknown range(Split split) {
        Unknown old = table.unknown(split.col());
        BigFraction lower = split.lower();
        BigFraction upper = split.upper();
        return new Unknown(
                old.name(),
                lower == null || (old.lower() != null && compare(old.lower(), lower) > 0) ? old.lower() : lower,
                upper == null || (old.upper() != null && compare(old.upper(), upper) < 0) ? old.upper() : upper);
    }

    /** Returns the relaxation of a branch, or nothing if that is infeasible. */
    Optional<Relaxation> under(Split split) {
        Unknown range = range(split);
        if (range.isCrossed()) return Optional.empty();
        int col = split.col();
        Table next = table.copy();
        next.rebound(col, range);
        BigFraction shift = range.nearest(value(col)).subtract(value(col));
        if (!isZero(shift) && !next.isBasic(col)) {
            next.apply(new Move(col, shift.signum(), Move.FLIP, shift.abs(), false, Map.of()), transcript);
        }
        return solved(next);
    }

    /** Returns the relaxation with one more row, coefficients times variables at most a number, or nothing. */
    Optional<Relaxation> with(String slack, BigFraction[] coefficients, BigFraction upper) {
        int m = table.rows();
        int n = table.columns();
        List<Unknown> unknowns = new ArrayList<>();
        BigFraction[][] rows = new BigFraction[m + 1][];
        Arrays.setAll(rows, row -> Fractions.zeros(n + 1));
        BigFraction[] values = Fractions.zeros(n + 1);
        values[n] = upper;
        for (int col = 0; col < n; col++) {
            unknowns.add(table.unknown(col));
            values[col] = value(col);
            for (int row = 0; row < m; row++) rows[row][col] = table.entry(row, col);
            if (col >= variables) continue;
            rows[m][col] = coefficients[col];
            values[n] = values[n].subtract(coefficients[col].multiply(value(col)));
        }
        unknowns.add(new Unknown(slack, BigFraction.ZERO, null));
        rows[m][n] = BigFraction.ONE;
        int[] basis = IntStream.rangeClosed(0, m)
                .map(row -> row < m ? table.basic(row) : n)
                .toArray();
        for (int row = 0; row < m; row++) Fractions.eliminate(rows, row, basis[row], transcript);
        Table next = new Table(unknowns, n + 1, rows, values, basis);
        next.aimAt(table.goal());
        return solved(next);
    }

    /** Bland's rule follows each pivot that leaves the objective as it was, so the method cannot cycle. */
    private Optional<Relaxation> solved(Table next) {
        transcript.run().checkpoint();
        boolean stalled = false;
        while (true) {
            int row = Choices.leaving(next, Rules.Ties.FIRST, stalled);
            if (row == Choices.NONE) return Optional.of(new Relaxation(next, variables, transcript));
            Optional<Move> move = Choices.dualRatioTest(next, row);
            if (move.isEmpty()) return Optional.empty();
            stalled = next.price(move.get().col()).signum() == 0;
            next.apply(move.get(), transcript);
        }
    }
}
