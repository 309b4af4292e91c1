package dev.pivotry.linalg.sparse;

import dev.pivotry.kernel.Kernels;
import org.jspecify.annotations.Nullable;

/**
 * The factors B = L U D of a basis, with Forrest-Tomlin updates. L and U have unit diagonals, and are kept both by
 * columns and by rows, so that every solve skips the zeros of its result.
 *
 * <p>The factors are numbered by slots, which are the pivots in their order. An update retires the slot of the leaving
 * column and opens a new last one. The spike becomes U's column there, and the row transformation, which eliminates the
 * retired row of U, becomes L's row. So both factors stay triangular, and nothing is renumbered.
 *
 * <p>A column of B is known by its position in the basis. {@code ftran} takes a vector by rows to one by positions, and
 * {@code btran} goes the other way.
 */
public final class SparseLu {
    /** The share of its column's largest entry that a pivot must reach, at first. */
    private static final double THRESHOLD = 0.1;

    private static final double STRICTEST_THRESHOLD = 0.9;

    /** Solves share a sweep from this share of entries in the entering columns' solutions on. */
    private static final double JOINT_SHARE = 0.1;

    private static final int MOST_UPDATES = 5000;
    private static final int RETIRED = -1;
    private static final int SLOTS_PER_CHECKPOINT = 256;

    private final Columns matrix;
    private final int size;
    private final Runnable checkpoint;
    private final Pivots pivots;
    private final Singletons singletons;
    private final Markowitz markowitz;
    private final Lines lowerColumns;
    private final Lines lowerRows;
    private final Lines upperColumns;
    private final Lines upperRows;
    private final double[] inverseDiagonal;
    private final int[] positionOfSlot;
    private final int[] slotOfPosition;
    private final Substitution solver;
    private final JointSubstitution joint;

    private final Packed solution;

    /** The entering column times inverse(L). */
    private final Packed spike;

    /** The leaving slot's row of inverse(U). */
    private final Packed eliminator;

    private double threshold = THRESHOLD;
    private int rank;

    /** The first slots, whose columns have one entry. No other part of a solution depends on theirs. */
    private int leaves;

    private long secondWork;
    private long lastSecondWork;
    private int slots;
    private long factorWork;
    private long factorEntries;
    private long updateEntries;
    private double wastedWork;
    private long workAtUpdate;

    /** The share of the entering columns' solutions that is not zero, as a running mean. */
    private double enteringShare;

    /**
     * Prepares to factor bases that are drawn from the columns of a matrix.
     *
     * @param checkpoint runs every millisecond or so of a factorisation, and may end it by throwing
     */
    public SparseLu(Columns matrix, Runnable checkpoint) {
        this(matrix, null, checkpoint);
    }

    /** The same, with a backend's kernels for a large dense remainder. */
    public SparseLu(Columns matrix, @Nullable Kernels kernels, Runnable checkpoint) {
        this.matrix = matrix;
        this.checkpoint = checkpoint;
        size = matrix.rows();
        int capacity = size + Math.min(MOST_UPDATES, 50 + size / 4);
        pivots = new Pivots(size);
        singletons = new Singletons(matrix, pivots);
        markowitz = new Markowitz(matrix, pivots, kernels, checkpoint);
        lowerColumns = new Lines(capacity);
        lowerRows = new Lines(capacity);
        upperColumns = new Lines(capacity);
        upperRows = new Lines(capacity);
        inverseDiagonal = new double[capacity];
        positionOfSlot = new int[capacity];
        slotOfPosition = new int[size];
        solver = new Substitution(capacity);
        joint = new JointSubstitution(capacity);
        solution = new Packed(capacity);
        spike = new Packed(capacity);
        eliminator = new Packed(capacity);
    }

    /** Makes later factorisations safer and less sparse. */
    public void tighten() {
        threshold = Math.min(STRICTEST_THRESHOLD, 3 * threshold);
    }

    /**
     * Factors the basis whose positions hold these columns. In a singular one, unit columns take the place of the
     * dependent ones: see {@link #replacedPosition} and {@link #replacingRow}.
     *
     * @return the number of columns replaced
     */
    public int factor(int[] basic) {
        pivots.clear();
        leaves = singletons.peel(basic);
        int triangular = pivots.count;
        factorWork = triangular < size ? markowitz.eliminate(basic, threshold) : 0;
        rank = pivots.count;
        for (int row = 0, position = 0; pivots.count < size; row++) {
            if (pivots.stepOfRow[row] != Pivots.OPEN) continue;
            while (pivots.stepOfPosition[position] != Pivots.OPEN) position++;
            pivots.add(row, position, 1);
        }
        lowerColumns.clear();
        upperColumns.clear();
        for (int slot = 0; slot < size; slot++) {
            if (slot % SLOTS_PER_CHECKPOINT == 0) checkpoint.run();
            assemble(slot, basic[pivots.position[slot]], triangular);
        }
        factorEntries = size + (long) lowerRows.transpose(lowerColumns, size);
        checkpoint.run();
        factorEntries += upperRows.transpose(upperColumns, size);
        factorWork += 6 * factorEntries + 20L * size;
        System.arraycopy(pivots.position, 0, positionOfSlot, 0, size);
        System.arraycopy(pivots.stepOfPosition, 0, slotOfPosition, 0, size);
        slots = size;
        updateEntries = 0;
        wastedWork = 0;
        workAtUpdate = work();
        return size - rank;
    }

    /** Writes one column of L and of U. Entries in the triangular part's rows and columns are the matrix's own. */
    private void assemble(int slot, int col, int triangular) {
        double pivot = pivots.value[slot];
        int position = pivots.position[slot];
        boolean inNucleus = slot >= triangular && slot < rank;
        int length = slot < rank ? matrix.length(col) : 0;
        inverseDiagonal[slot] = 1 / pivot;
        lowerColumns.open(slot, inNucleus ? pivots.lower.length(position) : length);
        upperColumns.open(slot, inNucleus ? pivots.upper.length(position) + length : length);
        for (int e = matrix.start()[col], end = e + length; e < end; e++) {
            int at = pivots.stepOfRow[matrix.index()[e]];
            if (at < slot && at < triangular) {
                upperColumns.put(slot, at, matrix.value()[e] / pivot);
            } else if (at > slot && !inNucleus) {
                lowerColumns.put(slot, at, matrix.value()[e] / pivot);
            }
        }
        if (inNucleus) {
            renumber(pivots.lower, position, 1, lowerColumns, slot);
            renumber(pivots.upper, position, pivot, upperColumns, slot);
        }
        lowerColumns.trim(slot);
        upperColumns.trim(slot);
        upperColumns.split(slot, leaves);
    }

    private void renumber(Lines from, int position, double divisor, Lines to, int slot) {
        for (int e = from.start[position]; e < from.end[position]; e++) {
            to.put(slot, pivots.stepOfRow[from.index[e]], from.value[e] / divisor);
        }
    }

    /** Takes the factors and updates of another basis of the same matrix. That is much quicker than factoring it. */
    public void copyFrom(SparseLu other) {
        slots = other.slots;
        leaves = other.leaves;
        lowerColumns.copyFrom(other.lowerColumns, slots);
        lowerRows.copyFrom(other.lowerRows, slots);
        upperColumns.copyFrom(other.upperColumns, slots);
        upperRows.copyFrom(other.upperRows, slots);
        System.arraycopy(other.inverseDiagonal, 0, inverseDiagonal, 0, slots);
        System.arraycopy(other.positionOfSlot, 0, positionOfSlot, 0, slots);
        System.arraycopy(other.slotOfPosition, 0, slotOfPosition, 0, size);
        System.arraycopy(other.pivots.row, 0, pivots.row, 0, size);
        System.arraycopy(other.pivots.stepOfRow, 0, pivots.stepOfRow, 0, size);
        factorWork = other.factorWork;
        factorEntries = other.factorEntries;
        updateEntries = other.updateEntries;
        wastedWork = other.wastedWork;
        workAtUpdate = work();
    }

    /** Returns the entries that the last factorisation touched. */
    public long factorWork() {
        return factorWork;
    }

    /** Returns the position of the k-th dependent column of the last factorisation. */
    public int replacedPosition(int k) {
        return pivots.position[rank + k];
    }

    /** Returns the row whose unit column stands in for the k-th dependent column. */
    public int replacingRow(int k) {
        return pivots.row[rank + k];
    }

    /** Solves B x = b in place. */
    public void ftran(SparseVector vector) {
        ftran(vector, false);
    }

    /** Solves B x = a for a column of the matrix, and keeps what {@link #update} needs to bring it in. */
    public void ftranEntering(int col, SparseVector result) {
        result.clear();
        matrix.addTo(result, col, 1);
        ftran(result, true);
    }

    /**
     * Does {@link #ftranEntering} and two more solves, in one sweep if solutions have lately been dense.
     *
     * @param second a right-hand side, which is left zero; if it is empty, it is not solved
     * @param secondSolution takes its solution, but only at the positions that {@code result} lists
     * @param third a right-hand side, solved in place
     */
    public void ftranEntering(
            int col, SparseVector result, SparseVector second, double[] secondSolution, SparseVector third) {
        if (enteringShare < JOINT_SHARE) {
            ftranEntering(col, result);
            if (second.count > 0) ftranAt(result, second, secondSolution);
            if (third.count > 0) ftran(third);
        } else {
            boolean hasThird = third.count > 0;
            result.clear();
            matrix.addTo(result, col, 1);
            JointSubstitution.take(result, pivots.stepOfRow, joint.first);
            JointSubstitution.take(second, pivots.stepOfRow, joint.second);
            JointSubstitution.take(third, pivots.stepOfRow, joint.third);
            joint.ascend(lowerColumns, slots);
            spike.copy(joint.first, slots);
            joint.descend(upperColumns, slots);
            readAll(joint.first, result);
            readAt(result, joint.second, secondSolution);
            if (hasThird) readAll(joint.third, third);
            joint.clear(slots);
        }
        enteringShare += ((double) result.count / size - enteringShare) / 8;
    }

    /** Solves for the listed positions only. If their leaves have short rows, the other leaves are not solved for. */
    private void ftranAt(SparseVector pattern, SparseVector vector, double[] byPosition) {
        long before = solver.work;
        long rowWork = 0;
        for (int k = 0; k < pattern.count; k++) {
            int slot = slotOfPosition[pattern.indices[k]];
            if (slot < leaves) rowWork += upperRows.length(slot);
        }
        boolean byRows = rowWork < lastSecondWork / 2;
        solver.take(vector, pivots.stepOfRow);
        vector.count = 0;
        solver.ascend(lowerColumns, slots);
        solver.descend(upperColumns, byRows ? upperColumns.inner : upperColumns.start, slots);
        for (int k = 0; k < pattern.count; k++) {
            int slot = slotOfPosition[pattern.indices[k]];
            double entry = solver.x[slot];
            if (byRows && slot < leaves) entry -= upperRows.dot(slot, solver.x);
            byPosition[pattern.indices[k]] = entry * inverseDiagonal[slot];
        }
        solver.clear();
        if (byRows) solver.work += rowWork;
        lastSecondWork = solver.work - before;
        secondWork += lastSecondWork;
    }

    private void readAt(SparseVector pattern, double[] bySlot, double[] byPosition) {
        for (int k = 0; k < pattern.count; k++) {
            int position = pattern.indices[k];
            int slot = slotOfPosition[position];
            byPosition[position] = bySlot[slot] * inverseDiagonal[slot];
        }
    }

    private void readAll(double[] bySlot, SparseVector result) {
        int count = 0;
        for (int position = 0; position < size; position++) {
            int slot = slotOfPosition[position];
            count = result.put(count, position, bySlot[slot], inverseDiagonal[slot]);
        }
        result.count = count;
    }

    private void ftran(SparseVector vector, boolean keep) {
        solver.take(vector, pivots.stepOfRow);
        solver.ascend(lowerColumns, slots);
        if (keep) solver.copyTo(spike, slots);
        solver.descend(upperColumns, slots);
        if (solver.isDense()) {
            readAll(solver.x, vector);
            solver.clear();
            return;
        }
        solver.moveTo(solution);
        int count = 0;
        for (int k = 0; k < solution.count; k++) {
            int slot = solution.indices[k];
            int position = positionOfSlot[slot];
            if (position == RETIRED) continue;
            vector.indices[count++] = position;
            vector.values[position] = solution.values[k] * inverseDiagonal[slot];
        }
        vector.count = count;
    }

    /** Solves B'y = c in place. */
    public void btran(SparseVector vector) {
        for (int k = 0; k < vector.count; k++) {
            int position = vector.indices[k];
            int slot = slotOfPosition[position];
            solver.set(slot, vector.values[position] * inverseDiagonal[slot]);
            vector.values[position] = 0;
        }
        solver.ascend(upperRows, slots);
        finishBtran(vector, 1);
    }

    /** Computes a row of B's inverse, and keeps what {@link #update} needs to replace the column at that position. */
    public void btranLeaving(int position, SparseVector result) {
        result.clear();
        int leaving = slotOfPosition[position];
        solver.set(leaving, 1);
        solver.ascend(upperRows, slots);
        solver.copyTo(eliminator, slots);
        finishBtran(result, inverseDiagonal[leaving]);
    }

    private void finishBtran(SparseVector result, double scale) {
        solver.descend(lowerRows, slots);
        if (solver.isDense()) {
            int listed = 0;
            for (int row = 0; row < size; row++) {
                listed = result.put(listed, row, solver.x[pivots.stepOfRow[row]], scale);
            }
            result.count = listed;
            solver.clear();
            return;
        }
        solver.moveTo(solution);
        int count = solution.count;
        while (count > 0 && solution.indices[count - 1] >= size) count--;
        for (int k = 0; k < count; k++) {
            int row = pivots.row[solution.indices[k]];
            result.indices[k] = row;
            result.values[row] = scale * solution.values[k];
        }
        result.count = count;
    }

    /**
     * Replaces the column at the position of the last {@link #btranLeaving} with that of the last
     * {@link #ftranEntering}. The factors must not be {@link #isFull full}.
     *
     * @param pivot the entry of the entering column's solution at that position
     */
    public void update(int position, double pivot) {
        int retired = slotOfPosition[position];
        int slot = slots++;
        upperColumns.erase(retired, upperRows);
        upperRows.erase(retired, upperColumns);
        inverseDiagonal[slot] = inverseDiagonal[retired] / pivot;
        append(eliminator, -1, lowerRows, lowerColumns);
        positionOfSlot[retired] = RETIRED;
        append(spike, inverseDiagonal[slot], upperColumns, upperRows);
        upperColumns.split(slot, leaves);
        positionOfSlot[slot] = position;
        slotOfPosition[position] = slot;
        wastedWork += (double) (work() - workAtUpdate) * updateEntries / (updateEntries + factorEntries);
        workAtUpdate = work();
    }

    /** Makes a multiple of a vector, less its retired slots, the last line of a factor. */
    private void append(Packed vector, double multiple, Lines factor, Lines transposed) {
        int slot = slots - 1;
        factor.open(slot, vector.count);
        transposed.open(slot, 4);
        for (int k = 0; k < vector.count; k++) {
            int at = vector.indices[k];
            if (positionOfSlot[at] == RETIRED) continue;
            double entry = multiple * vector.values[k];
            factor.extend(slot, at, entry);
            transposed.extend(at, slot, entry);
        }
        updateEntries += factor.length(slot);
    }

    /** Returns the entries that all solves so far have touched. */
    public long work() {
        return solver.work + joint.work;
    }

    /** Returns the part of that which went into second right-hand sides that were solved alone. */
    public long secondWork() {
        return secondWork;
    }

    /** Returns the number of updates since the last factorisation. */
    public int updates() {
        return slots - size;
    }

    /** Returns whether there is no room for another update. */
    public boolean isFull() {
        return slots == positionOfSlot.length;
    }

    /**
     * Returns whether it is time to factor again: the updates have added as much work to the solves as that takes.
     *
     * @param overhead the caller's own work at each factorisation, in matrix entries touched
     */
    public boolean isWorn(long overhead) {
        return isFull() || wastedWork > factorWork + overhead;
    }
}
