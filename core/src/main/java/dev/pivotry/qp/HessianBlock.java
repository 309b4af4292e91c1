package dev.pivotry.qp;

import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.SparseMatrix;
import dev.pivotry.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Variables that share no product with any others, and their part of the Hessian of the minimisation. */
final class HessianBlock {
    /** The variables, in rising order. */
    final int[] members;

    private final Matrix q;
    private final double sign;

    /** Each variable's place in its own block. */
    private final int[] places;

    /** Takes one entry of a row. */
    interface Visitor {
        void entry(int place, double value);
    }

    private HessianBlock(Matrix q, double sign, int[] members, int[] places) {
        this.q = q;
        this.sign = sign;
        this.members = members;
        this.places = places;
        for (int k = 0; k < members.length; k++) places[members[k]] = k;
    }

    /** Splits sign * Q into its connected components. Variables that it does not touch belong to none. */
    static List<HessianBlock> split(Matrix q, double sign, Run run) {
        int n = q.columns();
        HessianBlock whole = new HessianBlock(q, sign, IntStream.range(0, n).toArray(), new int[n]);
        List<HessianBlock> blocks = new ArrayList<>();
        int[] places = new int[n];
        boolean[] seen = new boolean[n];
        int[] queue = new int[n];
        int[] end = {0};
        Visitor join = (v, value) -> {
            if (!seen[v]) queue[end[0]++] = v;
            seen[v] = true;
        };
        for (int root = 0; root < n; root++) {
            if (seen[root]) continue;
            int first = end[0];
            whole.visit(root, join, run);
            for (int next = first; next < end[0] && end[0] < n; next++) whole.visit(queue[next], join, run);
            if (end[0] == first) continue;
            int[] members = Arrays.copyOfRange(queue, first, end[0]);
            Arrays.sort(members);
            blocks.add(new HessianBlock(q, sign, members, places));
        }
        return blocks;
    }

    int size() {
        return members.length;
    }

    double diagonal(int k) {
        return sign * q.get(members[k], members[k]);
    }

    /** Hands over the nonzeros of row k, in rising order. */
    void visit(int k, Visitor visitor, Run run) {
        if (members[k] % 64 == 0) run.checkpoint();
        if (q instanceof SparseMatrix sparse) {
            for (int at = sparse.start(members[k]); at < sparse.start(members[k] + 1); at++) {
                visitor.entry(places[sparse.rowIndex(at)], sign * sparse.value(at));
            }
            return;
        }
        DenseMatrix dense = (DenseMatrix) q;
        for (int place = 0; place < members.length; place++) {
            double value = dense.get(members[k], members[place]);
            if (value != 0) visitor.entry(place, sign * value);
        }
    }

    /** Returns whether each diagonal entry outweighs the rest of its row, which rules out a negative eigenvalue. */
    boolean isDominant(Run run) {
        double[] sum = new double[1];
        for (int k = 0; k < members.length; k++) {
            sum[0] = 0;
            visit(k, (place, value) -> sum[0] += Math.abs(value), run);
            if (!(sum[0] / 2 <= diagonal(k))) return false;
        }
        return true;
    }

    /** Returns the product with a vector. */
    double[] times(double[] x, Run run) {
        double[] y = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            double factor = x[k];
            visit(k, (place, value) -> y[place] += factor * value, run);
        }
        return y;
    }
}
