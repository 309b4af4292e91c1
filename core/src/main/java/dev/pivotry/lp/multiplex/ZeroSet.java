package dev.pivotry.lp.multiplex;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.run.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The variables that are held at a bound, and the regressions on their boundary vectors.
 *
 * <p>A held column's vector is a unit vector, which is eliminated without arithmetic. So the factor covers only the
 * moments of the held rows over the columns that are not held, and its order is at most the shorter side of the matrix.
 * Every solve is refined against the vectors themselves (section 6), which wins back the accuracy that moments lose.
 */
final class ZeroSet {
    /** A vector counts as orthogonal to the set when no cosine is larger. */
    private static final double ORTHOGONAL = 2e-13;

    /** After a correction of this share of the vector, the next one would be rounding error. */
    private static final double LAST_CORRECTION = 1e-7;

    /** The factor is worn when a round of refinement leaves more than this share of the error. */
    private static final double SLOW = 1e-4;

    /** A vector within this share of its length from the set's span depends on the set. */
    private static final double DEPENDENT = 1e-10;

    /** The share of a sum's largest term that rounding may leave of it. */
    private static final double ROUNDING = 1e-14;

    /** Moments formed outright cannot resolve a pivot below this share of its vector's length. */
    private static final double SAFE_PIVOT = 1e-4;

    /** Allocating more entries in one piece would keep a limit waiting, so a larger factor grows row by row. */
    private static final long LARGEST_BLOCK = 10_000_000;

    private static final int MOST_ROUNDS = 6;

    /** The changes that a fresh factor must last, since a set may be so ill conditioned that none does better. */
    private static final int LEAST_LIFE = 40;

    /** The part of the last regressed vector that is orthogonal to the set; it has room for the rows' rates. */
    final double[] residual;

    /** The coefficients D of (7.10): the residual is the regressed vector plus the sum of D_s b_s. */
    final double[] regression;

    private final Region region;
    private final Boundaries vectors;
    private final Kernels kernels;
    private final Run run;
    private final int n;
    private final MomentFactor factor;
    private final byte[] sides;
    private final int[] rows;
    private final double[] work;

    /** The last projection's coordinates in the orthonormal basis that the factor implies. */
    private final double[] coordinates;

    private int order;
    private int heldColumns;
    private double distance;
    private int changes;
    private boolean worn;
    private boolean formedOutright;

    ZeroSet(Region region, Kernels kernels, Run run) {
        this.region = region;
        this.kernels = kernels;
        this.run = run;
        vectors = region.vectors();
        n = vectors.n;
        int capacity = Math.min(vectors.m, n);
        factor = new MomentFactor(capacity, kernels, run);
        sides = new byte[region.variables()];
        rows = new int[capacity];
        work = new double[capacity];
        coordinates = new double[capacity];
        residual = new double[sides.length];
        regression = new double[sides.length];
    }

    /** Returns 1 for a variable held at its lower bound, -1 at its upper one, and 0 for any other. */
    int side(int variable) {
        return sides[variable];
    }

    /** Returns the sign that a variable's coefficient must have, or 0 if it may have any or is not held. */
    int sign(int variable) {
        return sides[variable] == 0 || region.isEquation(variable) ? 0 : sides[variable];
    }

    /** Returns the degrees of freedom that are left. */
    int freedom() {
        return n - heldColumns - order;
    }

    /** Holds the equations and nothing else, leaving out those that depend on others. */
    void holdEquations() {
        for (int j = 0; j < sides.length; j++) sides[j] = (byte) (region.isEquation(j) ? 1 : 0);
        heldColumns = (int) IntStream.range(0, n).filter(j -> sides[j] != 0).count();
        rebuild(IntStream.range(n, sides.length).filter(j -> sides[j] != 0).toArray(), true);
    }

    /** Factors afresh if the refinement has become slow, and returns whether it did. Dependent rows then leave. */
    boolean renewIfWorn() {
        if (!worn || changes < LEAST_LIFE) return false;
        rebuild(Arrays.copyOf(rows, order), !formedOutright || changes > 2 * LEAST_LIFE);
        return true;
    }

    private void rebuild(int[] members, boolean outright) {
        order = 0;
        factor.clear();
        formedOutright = outright && members.length > 0 && members.length <= freedom() && factorOutright(members);
        if (!formedOutright) {
            for (int row : members) {
                run.checkpoint();
                int side = sides[row];
                sides[row] = 0;
                if (regress(row) > 0) hold(row, side);
            }
        }
        changes = 0;
        worn = false;
    }

    private boolean factorOutright(int[] members) {
        int[] cols = IntStream.range(0, n).filter(j -> sides[j] == 0).toArray();
        long height = vectors.isDense() ? cols.length : members.length;
        if (height * members.length > LARGEST_BLOCK) return false;
        Block moments = Moments.of(vectors, members, cols, kernels);
        for (int i = 0; i < members.length; i++) work[i] = SAFE_PIVOT * region.length(members[i]);
        boolean sound = factor.factor(members.length, moments, work);
        kernels.release(moments);
        if (sound) {
            order = members.length;
            System.arraycopy(members, 0, rows, 0, order);
        }
        return sound;
    }

    /** Regresses a variable's vector on the set. Returns its distance from their span, or 0 if it depends on them. */
    double regress(int variable) {
        Arrays.fill(residual, 0, n, 0);
        Arrays.fill(regression, 0);
        vectors.add(variable, 1, residual);
        double length = region.length(variable);
        project(residual, regression, ROUNDING * length);
        distance = vectors.length(residual);
        double largest = 0;
        for (int i = 0; i < order; i++) {
            largest = Math.max(largest, Math.abs(regression[rows[i]]) * region.length(rows[i]));
        }
        return distance > DEPENDENT * length + ROUNDING * largest ? distance : 0;
    }

    /** Takes in the variable that was regressed last, and found independent. */
    void hold(int variable, int side) {
        if (variable < n) {
            factor.subtract(coordinates, distance);
            heldColumns++;
        } else {
            factor.append(coordinates, distance);
            rows[order++] = variable;
        }
        sides[variable] = (byte) side;
        changes++;
    }

    /** Sets a variable free. */
    void release(int variable) {
        if (variable < n) {
            for (int i = 0; i < order; i++) work[i] = vectors.entry(rows[i], variable);
            factor.add(work);
            heldColumns--;
        } else {
            int position = order - 1;
            while (rows[position] != variable) position--;
            factor.remove(position);
            System.arraycopy(rows, position + 1, rows, position, --order - position);
        }
        sides[variable] = 0;
        changes++;
    }

    /**
     * Adds to a vector the multiples of the members' vectors that make it orthogonal to them, as in (4.2) and (4.3),
     * and adds those multiples to the coefficients. A result no longer than the floor becomes zero.
     */
    void project(double[] vector, double[] coefficients, double floor) {
        Arrays.fill(coordinates, 0, order, 0);
        clearHeldColumns(vector, coefficients);
        double length = vectors.length(vector);
        double least = freedom() == 0 ? Math.max(floor, ROUNDING * length) : floor;
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS && length > least; round++) {
            double worst = 0;
            for (int i = 0; i < order; i++) {
                work[i] = vectors.dot(rows[i], vector);
                worst = Math.max(worst, Math.abs(work[i]) / region.length(rows[i]));
            }
            if (worst <= ORTHOGONAL * length) break;
            factor.forward(work);
            vectors.scans.addMultiple(order, 1, work, 0, coordinates, 0);
            double correction = Math.sqrt(vectors.scans.dot(order, work, 0, work, 0));
            factor.backward(work);
            addRows(-1, vector, coefficients);
            length = vectors.length(vector);
            worn |= correction > SLOW * previous;
            previous = correction;
            if (correction <= LAST_CORRECTION * length) break;
        }
        if (length <= least || freedom() == 0) Arrays.fill(vector, 0, n, 0);
    }

    /** Finds the direction (5.2) that gives the members these increments, and its coefficients C (5.3). */
    void reach(double[] increments, double[] direction, double[] coefficients) {
        Arrays.fill(coefficients, 0);
        for (int j = 0; j < n; j++) {
            direction[j] = sides[j] == 0 ? 0 : increments[j];
            coefficients[j] = direction[j];
        }
        double[] change = new double[n];
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < order; i++) work[i] = increments[rows[i]] - vectors.dot(rows[i], direction);
            factor.forward(work);
            factor.backward(work);
            Arrays.fill(change, 0);
            addRows(1, change, coefficients);
            vectors.scans.addMultiple(n, 1, change, 0, direction, 0);
        }
    }

    /** Adds the held rows, with the multiples in {@code work} times a sign, and cancels them in the held columns. */
    private void addRows(int sign, double[] vector, double[] coefficients) {
        for (int i = 0; i < order; i++) {
            if (work[i] == 0) continue;
            vectors.add(rows[i], sign * work[i], vector);
            coefficients[rows[i]] += sign * work[i];
        }
        clearHeldColumns(vector, coefficients);
    }

    private void clearHeldColumns(double[] vector, double[] coefficients) {
        for (int j = 0; heldColumns > 0 && j < n; j++) {
            if (sides[j] == 0) continue;
            coefficients[j] -= vector[j];
            vector[j] = 0;
        }
    }

    /** Fills in the rates (4.7) of the rows that are not held, and zero for the others. */
    void extend(double[] direction) {
        for (int j = n; j < sides.length; j++) direction[j] = sides[j] == 0 ? vectors.dot(j, direction) : 0;
    }
}
