package dev.pivotry.mip.cuts;

import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.IntList;
import dev.pivotry.mip.base.Order;
import dev.pivotry.mip.domain.Cliques;
import dev.pivotry.mip.domain.Slots;
import dev.pivotry.mip.state.Workspace;
import java.util.Arrays;
import java.util.BitSet;

/** Clique cuts: literals that all exclude each other and whose values sum to more than 1, grown greedily from each. */
final class CliqueCuts {
    /** Only so many literals, those with the largest values, take part. */
    private static final int MOST_LITERALS = 1500;

    private static final double LEAST_VIOLATION = 0.02;

    private CliqueCuts() {}

    static void separate(Sheet sheet, CutDraft draft, long workLimit) {
        Cliques cliques = sheet.implications.cliques;
        if (cliques.all().isEmpty()) return;
        Workspace work = sheet.work;
        int[] literals = fractionalLiterals(work);
        BitSet[] neighbours = new BitSet[literals.length];
        for (int at = 0; at < literals.length; at++) {
            work.run.checkpoint();
            cliques.findNeighbours(literals[at]);
            neighbours[at] = new BitSet(literals.length);
            for (int other = 0; other < literals.length; other++) {
                if (cliques.isNeighbour(literals[other]) && literals[other] != (literals[at] ^ 1)) {
                    neighbours[at].set(other);
                }
            }
            work.run.spend(literals.length);
        }
        BitSet covered = new BitSet();
        for (int start = 0; start < literals.length && work.run.work() < workLimit; start++) {
            if (covered.get(start)) continue;
            BitSet members = new BitSet();
            BitSet open = (BitSet) neighbours[start].clone();
            double sum = 0;
            for (int next = start; next >= 0; next = open.nextSetBit(0)) {
                members.set(next);
                sum += Slots.truth(literals[next], sheet.x);
                open.and(neighbours[next]);
            }
            if (sum < 1 + LEAST_VIOLATION) continue;
            work.run.checkpoint();
            covered.or(members);
            IntList clique = new IntList();
            members.stream().forEach(at -> clique.add(literals[at]));
            cliques.extend(clique, literal -> Math.abs(work.lp.dual.reducedCost(literal >> 1)), workLimit);
            draft.begin(1);
            for (int k = 0; k < clique.size(); k++) draft.addLiteral(clique.get(k), 1);
            draft.submit(Feature.CLIQUE);
        }
    }

    private static int[] fractionalLiterals(Workspace work) {
        IntList literals = new IntList();
        for (int k = 0; k < work.lp.fractional.size(); k++) {
            int col = work.lp.fractional.get(k);
            if (!work.domain.isBinary(col)) continue;
            literals.add(2 * col);
            literals.add(2 * col + 1);
        }
        int[] order = Order.rising(literals, literal -> -Slots.truth(literal, work.lp.x));
        return Arrays.copyOf(order, Math.min(order.length, MOST_LITERALS));
    }
}
