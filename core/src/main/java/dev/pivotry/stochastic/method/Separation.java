package dev.pivotry.stochastic.method;

import dev.pivotry.check.SecondStage;
import dev.pivotry.lp.Draft;
import dev.pivotry.twostage.Law;
import dev.pivotry.twostage.Program;
import dev.pivotry.twostage.Scenario;
import dev.pivotry.twostage.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A second stage that falls apart into one {@link Penalty} for each row. A row with a single entry, on a variable of
 * the second stage, counts as a bound. Then each such variable may be in one row at most, and each row with its
 * variables may have one random right-hand side or bound. Random numbers need not be independent: only their own laws
 * matter.
 */
final class Separation {
    private static final int NONE = -1;

    private final Program program;
    private final SecondStage stage;
    private final List<Penalty> penalties = new ArrayList<>();

    /** For each row, its penalty, or NONE if it is a bound. */
    private final int[] places;

    /** The law of each random number alone, and the number that governs each row and each column's two bounds. */
    private final List<Law> marginals = new ArrayList<>();

    private final int[] ofRow;
    private final int[] ofLower;
    private final int[] ofUpper;
    private double constant;

    private Separation(Program program) {
        this.program = program;
        stage = new Scenario(program).stage();
        places = new int[stage.rows()];
        ofRow = new int[stage.rows()];
        ofLower = new int[stage.columns()];
        Arrays.fill(ofRow, NONE);
        Arrays.fill(ofLower, NONE);
        ofUpper = ofLower.clone();
    }

    /** Returns null if the second stage does not fall apart so. */
    static @Nullable Separation of(Program program) {
        boolean plain = program.targets().stream().allMatch(t -> t.kind() == Target.Kind.SIDE || t.isBound());
        if (!plain || !program.hasContinuousRecourse()) return null;
        Separation parts = new Separation(program);
        return parts.separate() ? parts : null;
    }

    List<Penalty> penalties() {
        return penalties;
    }

    /** Returns the expected cost of the variables that are in no row. */
    double constant() {
        return constant;
    }

    /** Returns -T x: what each penalty has to make up. */
    double[] needs(double[] plan) {
        double[] needs = new double[penalties.size()];
        for (int col = 0; col < plan.length; col++) {
            for (int e = stage.start()[col]; e < stage.start()[col + 1]; e++) {
                needs[places[stage.index()[e]]] -= stage.value()[e] * plan[col];
            }
        }
        return needs;
    }

    /** Adds T to a draft whose rows for the penalties start at an offset. */
    void addSupplies(Draft draft, int offset) {
        for (int col = 0; col < stage.firstColumns(); col++) {
            for (int e = stage.start()[col]; e < stage.start()[col + 1]; e++) {
                draft.addEntry(offset + places[stage.index()[e]], col, stage.value()[e]);
            }
        }
    }

    private boolean separate() {
        indexTargets();
        int[] counts = new int[stage.rows()];
        for (int e = 0; e < stage.index().length; e++) {
            counts[stage.index()[e]] += e < stage.start()[stage.firstColumns()] ? 2 : 1;
        }
        List<Group> groups = new ArrayList<>();
        for (int row = 0; row < counts.length; row++) {
            places[row] = counts[row] == 1 ? NONE : groups.size();
            if (counts[row] == 1) continue;
            Group group = new Group();
            groups.add(group);
            group.meet(ofRow[row]);
            group.terms.add(new Penalty.Term(
                    0, rowBound(row, true).times(-1), rowBound(row, false).times(-1)));
        }
        for (int col = stage.firstColumns(); col < stage.columns(); col++) {
            if (!place(col, groups)) return false;
        }
        for (Group group : groups) {
            Law law = group.law();
            if (!group.terms.stream().allMatch(term -> term.least().isBelow(term.most(), law))) return false;
            Penalty penalty = Penalty.of(group.terms, law);
            if (penalty == null) return false;
            penalties.add(penalty);
        }
        return Double.isFinite(constant);
    }

    private void indexTargets() {
        for (Law law : program.laws()) {
            for (int member = 0; member < law.width(); member++) {
                int number = marginals.size();
                Target target = program.targets().get(number);
                marginals.add(law.marginal(member));
                if (!target.isBound()) ofRow[target.row() - program.firstRows()] = number;
                if (target.isBound() && target.kind() != Target.Kind.UPPER) ofLower[target.col()] = number;
                if (target.isBound() && target.kind() != Target.Kind.LOWER) ofUpper[target.col()] = number;
            }
        }
    }

    private Affine rowBound(int row, boolean upper) {
        if (ofRow[row] == NONE) return Affine.sure(upper ? stage.rowUpper()[row] : stage.rowLower()[row]);
        Target target = program.targets().get(ofRow[row]);
        return new Affine(upper ? target.above() : target.below(), 1);
    }

    /** Makes a column a term of its row, or part of the constant. */
    private boolean place(int col, List<Group> groups) {
        Group group = new Group();
        double entry = 0;
        List<Affine> floors = new ArrayList<>(List.of(columnBound(ofLower[col], stage.lower()[col])));
        List<Affine> ceilings = new ArrayList<>(List.of(columnBound(ofUpper[col], stage.upper()[col])));
        List<Integer> numbers = new ArrayList<>(List.of(ofLower[col], ofUpper[col]));
        for (int e = stage.start()[col]; e < stage.start()[col + 1]; e++) {
            int row = stage.index()[e];
            double value = stage.value()[e];
            if (places[row] == NONE) {
                floors.add(rowBound(row, value < 0).over(value));
                ceilings.add(rowBound(row, value > 0).over(value));
                numbers.add(ofRow[row]);
            } else if (entry == 0) {
                entry = value;
                group = groups.get(places[row]);
            } else {
                return false;
            }
        }
        if (!numbers.stream().allMatch(group::meet)) return false;
        Law law = group.law();
        Affine least = tightest(floors, (a, b) -> b.isBelow(a, law));
        Affine most = tightest(ceilings, (a, b) -> a.isBelow(b, law));
        if (least == null || most == null || !least.isBelow(most, law)) return false;
        double cost = stage.cost()[col];
        if (entry != 0) {
            group.terms.add(new Penalty.Term(
                    cost / entry, (entry > 0 ? least : most).times(entry), (entry > 0 ? most : least).times(entry)));
        } else if (cost != 0) {
            constant += cost * (cost > 0 ? least : most).given(law.mean(0));
        }
        return true;
    }

    private static Affine columnBound(int number, double sure) {
        return number == NONE ? Affine.sure(sure) : new Affine(0, 1);
    }

    /** Returns the bound that implies all others in every outcome, if there is one. */
    private static @Nullable Affine tightest(List<Affine> bounds, BiPredicate<Affine, Affine> implies) {
        for (Affine bound : bounds) {
            if (bounds.stream().allMatch(other -> implies.test(bound, other))) return bound;
        }
        return null;
    }

    /** A row with its variables. */
    private final class Group {
        final List<Penalty.Term> terms = new ArrayList<>();
        private int number = NONE;

        /** Notes a random number, and returns false if it is a second one. */
        boolean meet(int other) {
            if (number == NONE) number = other;
            return other == NONE || other == number;
        }

        Law law() {
            return number == NONE ? Law.uniform(0, 0) : marginals.get(number);
        }
    }
}
