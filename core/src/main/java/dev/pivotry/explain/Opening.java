package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;

import dev.pivotry.explain.StandardForm.Equation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Builds the first tableau. A row starts with its slack as its basic variable, an equation with a variable that is in
 * no other row, and any row that is left with an artificial variable. For the primal method that variable's value must
 * lie within its bounds; for the dual it need not.
 */
final class Opening {
    private final StandardForm form;
    private final boolean dual;
    private final List<Unknown> unknowns;
    private final List<BigFraction> values = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();

    Opening(StandardForm form, boolean dual) {
        this.form = form;
        this.dual = dual;
        unknowns = new ArrayList<>(form.unknowns());
        for (Unknown unknown : unknowns) values.add(unknown.rests().get(0));
    }

    /** Returns the tableau, which has no goal yet, and says how its basis was found. */
    Table table(Transcript transcript) {
        List<Equation> equations = form.equations();
        int[] basis = new int[equations.size()];
        int[] signs = new int[basis.length];
        for (int row = 0; row < basis.length; row++) {
            Equation equation = equations.get(row);
            int own = equation.slack() != StandardForm.NO_SLACK ? equation.slack() : loner(equation);
            if (own != Choices.NONE && takes(equation, own)) {
                basis[row] = own;
                signs[row] = equation.entries().get(own).signum();
            } else {
                basis[row] = unknowns.size();
                signs[row] = addArtificial(equation);
            }
        }
        BigFraction[][] rows = new BigFraction[basis.length][];
        List<String> negated = new ArrayList<>();
        for (int row = 0; row < basis.length; row++) {
            Equation equation = equations.get(row);
            rows[row] = Fractions.zeros(unknowns.size() + form.problem().rows());
            for (int col = 0; col < form.unknowns().size(); col++) {
                rows[row][col] = equation.entries().get(col).multiply(signs[row]);
            }
            rows[row][basis[row]] = BigFraction.ONE;
            rows[row][unknowns.size() + equation.row()] = BigFraction.of(signs[row]);
            if (signs[row] < 0) negated.add(name(equation));
        }
        if (!negated.isEmpty()) {
            remarks.add("To give each basic variable the coefficient 1, multiply " + Prose.list(negated) + " by -1.");
        }
        transcript.heading("The first basis");
        remarks.add(0, summary(basis));
        transcript.note(remarks.toArray(String[]::new));
        return new Table(unknowns, form.unknowns().size(), rows, values.toArray(BigFraction[]::new), basis);
    }

    private String summary(int[] basis) {
        if (basis.length == 0) return "There are no equations, so the basis is empty.";
        String names = Prose.list(
                Arrays.stream(basis).mapToObj(col -> unknowns.get(col).name()).toList());
        boolean feasible = !dual && unknowns.size() == form.unknowns().size();
        return "Each row needs a basic variable that is in no other row. The first basis is " + names
                + (feasible ? ", and its point is feasible." : ".");
    }

    private String name(Equation equation) {
        return form.problem().rowName(equation.row());
    }

    /** Returns by how much the right-hand side exceeds the left at the values so far. */
    private BigFraction residual(Equation equation) {
        BigFraction residual = equation.rhs();
        for (int col = 0; col < equation.entries().size(); col++) {
            residual = residual.subtract(equation.entries().get(col).multiply(values.get(col)));
        }
        return residual;
    }

    private BigFraction needed(Equation equation, int col) {
        return values.get(col).add(residual(equation).divide(equation.entries().get(col)));
    }

    /** Returns a variable with the coefficient 1 or -1 that is in this equation alone, and can meet it. */
    private int loner(Equation equation) {
        return IntStream.range(0, form.problem().columns())
                .filter(col -> compare(equation.entries().get(col).abs(), BigFraction.ONE) == 0)
                .filter(col -> form.equations().stream()
                        .allMatch(other -> other.row() == equation.row()
                                || isZero(other.entries().get(col))))
                .filter(col -> !unknowns.get(col).isFixed()
                        && (dual || unknowns.get(col).allows(needed(equation, col))))
                .findFirst()
                .orElse(Choices.NONE);
    }

    /** Lets a variable meet an equation if it may, and otherwise leaves it on the bound that comes nearest. */
    private boolean takes(Equation equation, int col) {
        BigFraction needed = needed(equation, col);
        values.set(col, dual ? needed : unknowns.get(col).nearest(needed));
        if (dual || unknowns.get(col).allows(needed)) return true;
        remarks.add("In " + name(equation) + " the slack " + form.name(col) + " would be " + show(needed)
                + ", which breaks " + unknowns.get(col).range() + ", so the row gets the artificial variable "
                + artificial(equation) + ".");
        return false;
    }

    private String artificial(Equation equation) {
        return form.unused("a" + (equation.row() + 1));
    }

    /** Returns the sign by which the row must be multiplied. */
    private int addArtificial(Equation equation) {
        BigFraction residual = residual(equation);
        unknowns.add(new Unknown(artificial(equation), BigFraction.ZERO, dual ? BigFraction.ZERO : null));
        values.add(dual ? residual : residual.abs());
        if (equation.slack() == StandardForm.NO_SLACK) {
            remarks.add("The equation " + name(equation) + " has no slack, so it gets the artificial variable "
                    + artificial(equation) + (dual ? ", both of whose bounds are 0." : "."));
        }
        return !dual && residual.signum() < 0 ? -1 : 1;
    }
}
