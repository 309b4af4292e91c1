package dev.pivotry.analysis;

import dev.pivotry.linalg.sparse.SparseLu;
import dev.pivotry.linalg.sparse.SparseVector;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A regular basis B of some {@link Equations}. Every solve returns the same vector, which the next overwrites. */
final class FactoredBasis {
    /** The position of a nonbasic variable. */
    static final int NONBASIC = -1;

    /** An entry of the scaled tableau below this size is taken for rounding error. */
    private static final double NEGLIGIBLE = 1e-11;

    /** So is one below this share of the largest in its solve. */
    private static final double NEGLIGIBLE_SHARE = 1e-14;

    /** Solves drop tiny entries, so a right-hand side whose small entries matter is enlarged by this power of two. */
    private static final int HEADROOM = 300;

    final Equations equations;
    final Basis basis;

    /** The variable at each position. */
    final int[] basic;

    /** The position of each variable. */
    final int[] position;

    private final SparseLu lu;
    private final SparseVector result;

    private FactoredBasis(Equations equations, Basis basis, int[] basic, SparseLu lu) {
        this.equations = equations;
        this.basis = basis;
        this.basic = basic;
        this.lu = lu;
        position = new int[equations.variables];
        Arrays.fill(position, NONBASIC);
        for (int at = 0; at < basic.length; at++) position[basic[at]] = at;
        result = new SparseVector(equations.rows);
    }

    /** Factors a basis, unless it is singular or has the wrong number of members. */
    static Optional<FactoredBasis> of(Equations equations, Basis basis, Subsolver limits) {
        int[] basic = IntStream.range(0, equations.variables)
                .filter(k -> status(basis, k) == BasisStatus.BASIC)
                .toArray();
        if (basic.length != equations.rows) return Optional.empty();
        SparseLu lu = new SparseLu(equations.matrix, limits::checkpoint);
        return lu.factor(basic) == 0 ? Optional.of(new FactoredBasis(equations, basis, basic, lu)) : Optional.empty();
    }

    /** Returns the status of a column or, past the columns, of a row. */
    static BasisStatus status(Basis basis, int k) {
        return k < basis.columns() ? basis.column(k) : basis.row(k - basis.columns());
    }

    /** Returns the size below which an entry of the tableau that comes from this solve counts as zero. */
    static double negligible(SparseVector solved) {
        double largest = 0;
        for (int k = 0; k < solved.count; k++) {
            double size = Math.abs(solved.values[solved.indices[k]]);
            if (size > largest) largest = size;
        }
        return Math.max(NEGLIGIBLE, NEGLIGIBLE_SHARE * largest);
    }

    /** Returns, by position, how the basic variables change as a nonbasic one rises by 1. */
    SparseVector edge(int variable) {
        result.clear();
        equations.matrix.addTo(result, variable, -1);
        lu.ftran(result);
        return result;
    }

    /** Returns a row of the inverse of B. */
    SparseVector inverseRow(int at) {
        result.clear();
        result.add(at, 1);
        lu.btran(result);
        return result;
    }

    /** Returns, in a new array, the solution of B x = b or of its transpose. */
    double[] solve(double[] b, boolean transposed) {
        double largest = Arrays.stream(b).map(Math::abs).max().orElse(0);
        int shift = HEADROOM - Math.getExponent(largest);
        result.clear();
        for (int k = 0; k < b.length; k++) {
            if (b[k] != 0) result.add(k, Math.scalb(b[k], shift));
        }
        if (transposed) lu.btran(result);
        else lu.ftran(result);
        return Arrays.stream(result.values).map(v -> Math.scalb(v, -shift)).toArray();
    }
}
