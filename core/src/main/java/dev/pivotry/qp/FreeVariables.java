package dev.pivotry.qp;

import dev.pivotry.kernel.Block;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Norms;
import dev.pivotry.run.Outgrown;
import java.util.Arrays;

/**
 * Beale's free variables. Each replaced a nonbasic variable, a <em>member</em>, when the objective stopped falling
 * along that one's edge. Row k of the square matrix J holds the members' rates per unit of free variable k.
 *
 * <p>By his first lemma the objective has no product of two free variables. They are scaled so that J H J' = I, where H
 * is the Hessian in terms of the members. Any rotation of them keeps that, which lets {@link #restrict} remove one and
 * renew all others in two sweeps, where he takes an iteration for each.
 */
final class FreeVariables implements AutoCloseable {
    private static final int FIRST_CAPACITY = 32;

    private final Kernels kernels;
    private final int most;
    private final int[] members;
    private final boolean[] isMember;
    private final double[] byMember;
    private final double[] byFree;
    private final double[] unusedSquares;
    private Block rates;
    private int capacity = FIRST_CAPACITY;
    private int size;

    FreeVariables(int variables, int most, Kernels kernels) {
        this.most = most;
        this.kernels = kernels;
        members = new int[variables];
        isMember = new boolean[variables];
        byMember = new double[variables];
        byFree = new double[variables];
        unusedSquares = new double[variables];
        rates = kernels.allocate(capacity, capacity);
    }

    int size() {
        return size;
    }

    boolean isMember(int variable) {
        return isMember[variable];
    }

    /** Returns the first member at which a vector is largest; there must be one. */
    int largest(double[] vector) {
        gather(vector);
        return members[kernels.scans().largest(size, byMember, 0)];
    }

    private void gather(double[] vector) {
        for (int c = 0; c < size; c++) byMember[c] = vector[members[c]];
    }

    /** Forgets the free variables. Their members stay where they are, and can be given new ones. */
    void clear() {
        Arrays.fill(isMember, false);
        size = 0;
    }

    /**
     * Adds to a direction the move -J'J g of the free variables that cancels a gradient g on the members.
     *
     * @return the curvature of that move
     */
    double cancel(double[] gradient, double[] direction) {
        if (size == 0) return 0;
        gather(gradient);
        kernels.times(size, size, rates, byMember, byFree);
        kernels.transposeTimes(size, size, rates, byFree, byMember);
        for (int c = 0; c < size; c++) direction[members[c]] -= byMember[c];
        return kernels.scans().dot(size, byFree, 0, byFree, 0);
    }

    /** Replaces a variable with a free one, whose direction is conjugate to the others'. */
    void add(int variable, double[] direction, double curvature) {
        if (size > most) throw new Outgrown("more than " + most + " variables lie between their bounds");
        if (size == capacity) {
            capacity = Math.min(members.length, capacity + capacity / 2);
            Block larger = kernels.allocate(capacity, capacity);
            kernels.copy(size, size, rates, larger);
            kernels.release(rates);
            rates = larger;
        }
        kernels.clear(rates, 0, size, size, 1);
        members[size++] = variable;
        isMember[variable] = true;
        gather(direction);
        kernels.scans().divide(size, byMember, 0, Math.sqrt(curvature), byMember, 0);
        kernels.write(rates, size - 1, 0, 1, size, byMember, 0, size);
    }

    /**
     * Holds a linear function of the members still, and gives up one member with it. A Householder reflection gathers
     * the function's rates in one free variable, which then goes.
     */
    void restrict(double[] function, int member) {
        int last = size - 1;
        if (last > 0) {
            gather(function);
            kernels.times(size, size, rates, byMember, byFree);
            // Reflecting on the largest rate keeps a nearly flat, and so very long, direction out of the others.
            int gone = kernels.scans().largest(size, byFree, 0);
            if (byFree[gone] != 0) reflect(gone);
            kernels.read(rates, last, 0, 1, size, byMember, 0, size);
            kernels.write(rates, gone, 0, 1, size, byMember, 0, size);
            int place = 0;
            while (members[place] != member) place++;
            kernels.read(rates, 0, last, last, 1, byFree, 0, 1);
            kernels.write(rates, 0, place, last, 1, byFree, 0, 1);
            members[place] = members[last];
        }
        isMember[member] = false;
        size = last;
    }

    private void reflect(int gone) {
        kernels.scans().divide(size, byFree, 0, byFree[gone], byFree, 0);
        double length = Math.sqrt(kernels.scans().dot(size, byFree, 0, byFree, 0));
        byFree[gone] += length;
        kernels.transposeTimes(size, size, rates, byFree, byMember);
        kernels.scans().divide(size, byFree, 0, -length * byFree[gone], byFree, 0);
        kernels.pivot(size, size, rates, byFree, byMember, Norms.NONE, unusedSquares);
    }

    @Override
    public void close() {
        kernels.release(rates);
    }
}
