package dev.pivotry.nonlinear;

import dev.pivotry.formula.Comparison;
import dev.pivotry.formula.Draft;
import dev.pivotry.formula.Drafted;
import dev.pivotry.formula.JavaFunction;
import dev.pivotry.formula.Lexer;
import dev.pivotry.formula.Op;
import dev.pivotry.formula.Parser;
import dev.pivotry.formula.Token;
import dev.pivotry.io.ampl.NlFile;
import dev.pivotry.io.nlp.NlpReader;
import dev.pivotry.io.text.Sources;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Sense;
import dev.pivotry.model.SolveResult;
import dev.pivotry.model.smooth.Statement;
import dev.pivotry.model.written.Counts;
import dev.pivotry.run.Run;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * A nonlinear program. One thread builds it, and a solve takes it as it then stands.
 *
 * <pre>{@code
 * NonlinearModel model = new NonlinearModel();
 * NonlinearVariable x = model.addVariable("x").between(-5, 5).startAt(-1.2);
 * NonlinearVariable y = model.addVariable("y").startAt(1);
 * model.minimize("100*(y - x^2)^2 + (1 - x)^2");
 * model.addConstraint("disk", x.square().plus(y.square())).atMost(2);
 * }</pre>
 *
 * <p>A Java function is given the values of all the variables, in the order in which they were added. Where it is
 * undefined it returns NaN. Its gradient is given those values and an array of zeros to fill; without one, finite
 * differences are taken. Text that cannot be read gets an {@link InputException} with its column.
 */
@SuppressWarnings("exports")
public final class NonlinearModel extends Drafted {
    private static final String TEXT = "formula";

    private final Draft draft;

    /** Starts a model with no name, which minimises zero. */
    public NonlinearModel() {
        this("");
    }

    /** Starts a model, which minimises zero. */
    public NonlinearModel(String name) {
        this(new Draft(name));
    }

    private NonlinearModel(Draft draft) {
        super(draft);
        this.draft = draft;
    }

    /** Reads a {@code .nlp} or {@code .nl} file, plain or gzipped, and drops the warnings. */
    public static NonlinearModel read(Path file) {
        return read(file, Listener.SILENT);
    }

    /** Reads a {@code .nlp} or {@code .nl} file, plain or gzipped. The listener hears of each doubtful line. */
    public static NonlinearModel read(Path file, Listener listener) {
        if (NlFile.isNamed(file.toString())) {
            return new NonlinearModel(NlFile.read(file, listener).draft(false));
        }
        return Sources.read(file, stream -> read(stream, file.toString(), listener));
    }

    /** Reads a model in the {@code .nlp} format from a stream, and leaves it open. The name is for messages. */
    public static NonlinearModel read(InputStream stream, String name, Listener listener) {
        return new NonlinearModel(NlpReader.read(stream, name, listener));
    }

    /** Returns its name, which may be empty. */
    public String name() {
        return draft.name();
    }

    /** Returns whether the objective is minimised or maximised. */
    public Sense sense() {
        return draft.sense();
    }

    /** Adds a free variable that is named by its position: x1, x2 and so on. */
    public NonlinearVariable addVariable() {
        return addVariable(draft.variables().unusedName("x"));
    }

    /** Adds a free variable. */
    public NonlinearVariable addVariable(String name) {
        return new NonlinearVariable(draft, draft.addVariable(name));
    }

    /** Returns the variable with a name. */
    public NonlinearVariable variable(String name) {
        return new NonlinearVariable(draft, draft.variables().require(name));
    }

    /** Returns the variables, in order. */
    public List<NonlinearVariable> variables() {
        return view(draft.variables().size(), index -> new NonlinearVariable(draft, index));
    }

    /** Returns the constraint with a name. */
    public NonlinearConstraint constraint(String name) {
        return new NonlinearConstraint(draft, draft.rows().require(name));
    }

    /** Returns the constraints, in order. */
    public List<NonlinearConstraint> constraints() {
        return view(draft.rows().size(), index -> new NonlinearConstraint(draft, index));
    }

    private static <T> List<T> view(int size, IntFunction<T> item) {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                return item.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    /** Returns a number as a formula. */
    public Formula constant(double value) {
        return Formula.constant(draft, value);
    }

    /** Returns the sum of any number of formulas. */
    public Formula sum(Iterable<? extends Formula> terms) {
        int sum = -1;
        for (Formula term : terms) {
            sum = sum < 0 ? term.nodeIn(draft) : draft.graph().apply(Op.ADD, sum, term.nodeIn(draft));
        }
        return sum < 0 ? constant(0) : new Formula(draft, sum);
    }

    /** Reads a formula in the variables that have been added, such as {@code x*exp(-y^2)}. */
    public Formula formula(String text) {
        return new Formula(draft, parser(new Lexer(TEXT, text)).whole());
    }

    private Parser parser(Lexer lexer) {
        return new Parser(lexer, draft.graph(), token -> {
            int index = draft.variables().indexOf(token.text());
            if (index < 0) throw Parser.unknown(lexer, token, draft.variables().names(), "a variable of the model");
            return draft.graph().variable(index);
        });
    }

    /** Minimises a formula. */
    public NonlinearModel minimize(Formula formula) {
        return objective(Sense.MINIMIZE, formula);
    }

    /** Minimises a formula that is written out. */
    public NonlinearModel minimize(String text) {
        return objective(Sense.MINIMIZE, formula(text));
    }

    /** Minimises a Java function. */
    public NonlinearModel minimize(ToDoubleFunction<double[]> function) {
        return objective(Sense.MINIMIZE, new JavaFunction(function, null));
    }

    /** Minimises a Java function with its own gradient. */
    public NonlinearModel minimize(ToDoubleFunction<double[]> function, BiConsumer<double[], double[]> gradient) {
        return objective(Sense.MINIMIZE, new JavaFunction(function, gradient));
    }

    /** Maximises a formula. */
    public NonlinearModel maximize(Formula formula) {
        return objective(Sense.MAXIMIZE, formula);
    }

    /** Maximises a formula that is written out. */
    public NonlinearModel maximize(String text) {
        return objective(Sense.MAXIMIZE, formula(text));
    }

    /** Maximises a Java function. */
    public NonlinearModel maximize(ToDoubleFunction<double[]> function) {
        return objective(Sense.MAXIMIZE, new JavaFunction(function, null));
    }

    /** Maximises a Java function with its own gradient. */
    public NonlinearModel maximize(ToDoubleFunction<double[]> function, BiConsumer<double[], double[]> gradient) {
        return objective(Sense.MAXIMIZE, new JavaFunction(function, gradient));
    }

    private NonlinearModel objective(Sense sense, Formula formula) {
        draft.objective(sense, formula.nodeIn(draft));
        return this;
    }

    private NonlinearModel objective(Sense sense, JavaFunction function) {
        draft.objective(sense, function);
        return this;
    }

    /** Adds a constraint on a formula, whose bounds are then to be set. */
    public NonlinearConstraint addConstraint(String name, Formula formula) {
        return new NonlinearConstraint(draft, draft.addRow(name, formula.nodeIn(draft)));
    }

    /** Adds a constraint that is written out, such as {@code x^2 + y^2 <= 2}, {@code y = exp(x)} or a range. */
    public NonlinearConstraint addConstraint(String name, String relation) {
        Lexer lexer = new Lexer(TEXT, relation);
        Comparison comparison = Comparison.read(lexer, parser(lexer), draft.graph(), Comparison.Breaks.AS_NEEDED);
        lexer.expect(Token.Kind.END, "an operator or the end of the constraint");
        int row = draft.addRow(name, comparison.node());
        draft.rows().bound(row, comparison);
        return new NonlinearConstraint(draft, row);
    }

    /** Adds a constraint on a Java function, whose bounds are then to be set. */
    public NonlinearConstraint addConstraint(String name, ToDoubleFunction<double[]> function) {
        return new NonlinearConstraint(draft, draft.addRow(name, new JavaFunction(function, null)));
    }

    /** Adds a constraint on a Java function with its own gradient, whose bounds are then to be set. */
    public NonlinearConstraint addConstraint(
            String name, ToDoubleFunction<double[]> function, BiConsumer<double[], double[]> gradient) {
        return new NonlinearConstraint(draft, draft.addRow(name, new JavaFunction(function, gradient)));
    }

    /** Compares the gradients of the Java functions with finite differences near a point, and names a wrong entry. */
    public Optional<String> checkGradients(double... point) {
        return statement().wrongGradient(Formula.checked(draft, point));
    }

    /** Returns the program as it stands. */
    Statement statement() {
        return draft.statement();
    }

    Statement statement(Run run) {
        return draft.statement(run::checkpoint);
    }

    /** Returns the answer of a solve that ended before there was a statement. */
    LocalSolution unsolved(SolveResult facts) {
        return new LocalAnswer(
                facts,
                List.copyOf(draft.variables().names()),
                List.copyOf(draft.rows().names()),
                null,
                null);
    }

    @Override
    public String toString() {
        return (name().isEmpty() ? "" : name() + ": ")
                + Counts.of(draft.variables().size(), "variable") + ", "
                + Counts.of(draft.rows().size(), "constraint");
    }
}
