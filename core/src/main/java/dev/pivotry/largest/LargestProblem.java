package dev.pivotry.largest;

import dev.pivotry.io.matrix.FormReader;
import dev.pivotry.io.matrix.FormTable;
import dev.pivotry.io.text.Sources;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Variable;
import dev.pivotry.model.forms.FormGroup;
import dev.pivotry.model.written.Counts;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * A model whose objective also has {@link Term}s, each a sum of the largest forms of a group. The terms count against
 * the objective: they are added to one that is minimised, and subtracted from one that is maximised. Immutable.
 *
 * <pre>{@code
 * LargestSolution best = LargestProblem.of(model, Forms.of(losses).cvar(0.95)).solve();
 * }</pre>
 */
public final class LargestProblem {
    private final Problem problem;
    private final List<Variable> variables;
    private final List<FormGroup> groups;

    private LargestProblem(Problem problem, List<Variable> variables, Term... terms) {
        if (terms.length == 0) throw new IllegalArgumentException("there are no terms, expected at least one");
        this.problem = problem;
        this.variables = variables;
        groups = Arrays.stream(terms)
                .map(term -> term.group(problem.columns(), variables))
                .toList();
    }

    /** Adds terms to a model as it is now. A matrix of forms has a column for each variable, in the model's order. */
    public static LargestProblem of(Model model, Term... terms) {
        return new LargestProblem(model.toProblem(), List.copyOf(model.variables()), terms);
    }

    /** Adds terms, whose forms are given as matrices, to a problem. */
    public static LargestProblem of(Problem problem, Term... terms) {
        return new LargestProblem(problem, List.of(), terms);
    }

    /** Minimises terms, whose forms are given as matrices, over free variables. */
    public static LargestProblem of(Term... terms) {
        int n = terms.length == 0 ? 0 : terms[0].forms().columns();
        Matrix none = DenseMatrix.ofRowMajor(0, n, new double[0]);
        return of(
                Problem.builder(none)
                        .columnBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
                        .build(),
                terms);
    }

    /** Reads a table of forms, plain or gzipped. A fault is an {@link InputException} with its place. */
    public static LargestProblem read(Path file) {
        return Sources.read(file, in -> read(in, file.toString(), Listener.SILENT));
    }

    /** Reads the same from a stream, which stays open. The name is for messages, and warnings go to the listener. */
    public static LargestProblem read(InputStream stream, String name, Listener listener) {
        try (TextInput in = Sources.borrow(stream, name, listener)) {
            FormTable table = FormReader.read(in, listener);
            return of(
                    table.problem(),
                    table.groups().stream().map(group -> term(group, in)).toArray(Term[]::new));
        }
    }

    private static Term term(FormTable.Group group, TextInput in) {
        FormTable.Opening opening = group.opening();
        Forms forms = Forms.of(group.matrix(), group.constants());
        if (opening.absolute()) forms = forms.absolute();
        try {
            if (!opening.isRisk()) return forms.largest(opening.amount()).times(opening.weight());
            if (group.probabilities().length == 0) {
                return forms.cvar(opening.amount()).times(opening.weight());
            }
            Term term = forms.cvar(opening.amount(), group.probabilities());
            double total = Arrays.stream(group.probabilities()).sum();
            if (Math.abs(total - 1) > 1e-9) {
                in.warnAtLine(
                        "probabilities",
                        opening.line(),
                        "the probabilities sum to " + (float) total + ", which is taken as the whole");
            }
            return term.times(opening.weight());
        } catch (IllegalArgumentException e) {
            throw in.error(opening.line(), 1, String.valueOf(e.getMessage()));
        }
    }

    /** Returns the model without the terms. */
    public Problem base() {
        return problem;
    }

    /** Returns the number of terms. */
    public int groups() {
        return groups.size();
    }

    /** Returns the equivalent model, with a row for each form. The base's variables and constraints come first. */
    public Problem toProblem() {
        return Equivalent.of(problem, groups, () -> {});
    }

    /** Solves with the default options. */
    public LargestSolution solve() {
        return solve(Options.defaults());
    }

    /**
     * Solves by Beale's method. The equivalent model is solved in its place if the options name another method, if
     * there are integer variables or costs that are not linear, or if the variables are many and the data is sparse.
     */
    public LargestSolution solve(Options options) {
        return new LargestSolve(problem, groups, variables, options).solve();
    }

    @Override
    public String toString() {
        long forms = groups.stream().mapToLong(FormGroup::size).sum();
        return Counts.of(forms, "form") + " in " + Counts.of(groups.size(), "group") + ", "
                + Counts.of(problem.columns(), "variable") + ", " + Counts.of(problem.rows(), "constraint");
    }
}
