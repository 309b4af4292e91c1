package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.isZero;

import dev.pivotry.explain.StandardForm.Equation;
import dev.pivotry.explain.Step.BasicSolution;
import dev.pivotry.explain.Step.BasicSolution.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Lists every basic solution (Campbell, sections 2.7 to 2.10). A free variable is in every basis, since a point that
 * merely has it at zero is no vertex. A fixed variable is in none, unless there is no basis without one.
 */
final class Enumeration {
    private static final int LONGEST_LIST = 100;

    /** A basis, and the values of the other variables. */
    private record Choice(List<Integer> basis, List<BigFraction> values) {}

    private final StandardForm form;
    private final List<Unknown> unknowns;
    private final int m;
    private final Transcript transcript;
    private final boolean needsFixed;

    /** The number of ways to finish a choice from a column on, with so many basic variables still to pick. */
    private final BigInteger[][] ways;

    Enumeration(StandardForm form, Transcript transcript) {
        this.form = form;
        this.transcript = transcript;
        unknowns = form.unknowns();
        m = form.equations().size();
        List<Integer> movable = columns(unknown -> !unknown.isFixed());
        needsFixed = movable.size() < unknowns.size() && reduce(system(movable), movable.size()) < m;
        ways = new BigInteger[unknowns.size() + 1][m + 1];
        Arrays.fill(ways[unknowns.size()], BigInteger.ZERO);
        ways[unknowns.size()][0] = BigInteger.ONE;
        for (int col = unknowns.size() - 1; col >= 0; col--) {
            for (int left = 0; left <= m; left++) {
                ways[col][left] = ways[col + 1][left].multiply(
                        BigInteger.valueOf(rests(col).size()));
                if (left > 0 && mayBeBasic(col)) ways[col][left] = ways[col][left].add(ways[col + 1][left - 1]);
            }
        }
    }

    private List<Integer> columns(Predicate<Unknown> wanted) {
        return IntStream.range(0, unknowns.size())
                .filter(col -> wanted.test(unknowns.get(col)))
                .boxed()
                .toList();
    }

    private boolean mayBeBasic(int col) {
        return needsFixed || !unknowns.get(col).isFixed();
    }

    private List<BigFraction> rests(int col) {
        return unknowns.get(col).isFree() ? List.of() : unknowns.get(col).rests();
    }

    void list() {
        if (unknowns.isEmpty()) return;
        transcript.heading("Basic solutions and vertices");
        List<Integer> free = columns(Unknown::isFree);
        if (reduce(system(free), free.size()) < free.size()) {
            transcript.note(
                    "The free variables can move along a whole line without changing any row, so there is no vertex.");
            return;
        }
        String how = "Choose " + m + " of the " + unknowns.size() + " variables as a basis"
                + (free.isEmpty() ? "" : ", with every free one among them") + ", put the others "
                + (unknowns.stream().allMatch(unknown -> unknown.isOrdinary() || unknown.isFree())
                        ? "at 0"
                        : "on a bound")
                + ", and solve the equations. The solutions that are feasible are the vertices. ";
        if (ways[0][m].compareTo(BigInteger.valueOf(LONGEST_LIST)) > 0) {
            transcript.note(
                    how + "There are " + ways[0][m] + " choices, and they are listed only up to " + LONGEST_LIST + ".");
            return;
        }
        List<Choice> choices = new ArrayList<>();
        choose(List.of(), List.of(), choices);
        choices.sort(Comparator.comparing(choice -> choice.basis().toArray(Integer[]::new), Arrays::compare));
        List<BasicSolution> solutions = choices.stream().map(this::solve).toList();
        transcript.add(new Step.BasicSolutions(
                solutions,
                Prose.lines(how.strip()) + "\n\n" + new VertexList(form, solutions).text(transcript.status())));
    }

    private void choose(List<Integer> basis, List<BigFraction> values, List<Choice> choices) {
        int col = values.size();
        if (basis.size() > m || ways[col][m - basis.size()].signum() == 0) return;
        if (col == unknowns.size()) {
            choices.add(new Choice(basis, values));
            return;
        }
        if (mayBeBasic(col)) choose(with(basis, col), with(values, BigFraction.ZERO), choices);
        for (BigFraction rest : rests(col)) choose(basis, with(values, rest), choices);
    }

    private static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    /** Returns some columns of the equations, and their right-hand sides. */
    private BigFraction[][] system(List<Integer> columns) {
        return form.equations().stream()
                .map(equation -> Stream.concat(columns.stream().map(equation.entries()::get), Stream.of(equation.rhs()))
                        .toArray(BigFraction[]::new))
                .toArray(BigFraction[][]::new);
    }

    /** Brings the first columns of a system to reduced echelon form, and returns their rank. */
    private int reduce(BigFraction[][] rows, int columns) {
        int rank = 0;
        for (int col = 0; col < columns; col++) {
            int row = rank;
            while (row < m && isZero(rows[row][col])) row++;
            if (row == m) continue;
            Collections.swap(Arrays.asList(rows), row, rank);
            Fractions.eliminate(rows, rank++, col, transcript);
        }
        return rank;
    }

    private BasicSolution solve(Choice choice) {
        BigFraction[][] rows = system(choice.basis());
        BigFraction[] values = choice.values().toArray(BigFraction[]::new);
        for (int row = 0; row < m; row++) {
            Equation equation = form.equations().get(row);
            for (int col = 0; col < values.length; col++) {
                rows[row][m] = rows[row][m].subtract(equation.entries().get(col).multiply(values[col]));
            }
        }
        int rank = reduce(rows, m);
        List<String> names = choice.basis().stream().map(form::name).toList();
        if (rank < m) {
            boolean consistent = IntStream.range(rank, m).allMatch(row -> isZero(rows[row][m]));
            return new BasicSolution(names, consistent ? Kind.MANY_SOLUTIONS : Kind.NO_SOLUTION, Map.of());
        }
        boolean feasible = true;
        boolean degenerate = false;
        for (int row = 0; row < m; row++) {
            int col = choice.basis().get(row);
            Unknown unknown = unknowns.get(col);
            values[col] = rows[row][m];
            feasible &= unknown.allows(values[col]);
            degenerate |= !unknown.canMove(values[col], 1) || !unknown.canMove(values[col], -1);
        }
        Kind kind = !feasible ? Kind.INFEASIBLE : degenerate ? Kind.DEGENERATE_VERTEX : Kind.VERTEX;
        return new BasicSolution(names, kind, Fractions.named(values.length, form::name, col -> values[col]));
    }
}
