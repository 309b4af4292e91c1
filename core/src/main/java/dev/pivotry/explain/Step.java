package dev.pivotry.explain;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One step of an {@link Explanation}, as data and as text. Later releases may add kinds of step for other methods, so
 * fall back on {@link #text()} for a kind that you do not know. Lists and maps are unmodifiable, and keep the order of
 * the model.
 */
public interface Step {
    /** Returns the step as a reader sees it: lines for a font of fixed width, with no line break at the end. */
    String text();

    /** Starts a part of the explanation. */
    record Heading(String title) implements Step {
        @Override
        public String text() {
            return title + "\n" + "=".repeat(title.codePointCount(0, title.length()));
        }
    }

    /** Words that join the other steps. */
    record Note(String text) implements Step {}

    /**
     * What Gauss-Jordan elimination showed about equations that depend on each other.
     *
     * @param rank the rank of their left sides
     * @param dependences one for each equation that vanished
     */
    record Elimination(int rank, List<Dependence> dependences, String text) implements Step {}

    /**
     * An equation whose left side is a combination of those of earlier ones.
     *
     * @param weights the weight of each earlier row that takes part
     * @param remainder its right-hand side less that combination of theirs: zero if it is redundant, and otherwise it
     *     is inconsistent
     */
    record Dependence(String row, Map<String, BigFraction> weights, BigFraction remainder) {}

    /**
     * A simplex tableau.
     *
     * @param columns the model's variables, then slacks, then artificial variables
     * @param basis the basic variable of each row
     * @param rows the entries
     * @param values the value of each column's variable, basic or not
     * @param objectiveName the name of the last row: as a rule z, and r in phase 1
     * @param objectiveRow the coefficients of the equation z - c'x = constant: the reduced costs, negated
     * @param objective the value of z
     */
    record Tableau(
            List<String> columns,
            List<String> basis,
            List<List<BigFraction>> rows,
            Map<String, BigFraction> values,
            String objectiveName,
            List<Amount> objectiveRow,
            Amount objective,
            String text)
            implements Step {}

    /** Why a move was chosen. Later releases may add constants. */
    enum Reason {
        /** The primal simplex method: the entering variable improves the objective fastest. */
        MOST_IMPROVING,
        /** The dual simplex method: the leaving variable lies furthest outside its bounds. */
        MOST_INFEASIBLE,
        /** Bland's rule, after a basis came round again: the first variable that qualifies. */
        BLAND,
        /** An artificial variable is still basic at zero. */
        ARTIFICIAL,
        /** The move keeps the objective, and leads to another optimum. */
        OTHER_OPTIMUM
    }

    /**
     * A change of basis in the tableau just before.
     *
     * @param ratios the ratio test: by basic variable in the primal method, by nonbasic variable in the dual
     * @param change how far the entering variable moves; zero in a degenerate pivot of the primal method
     * @param objective the objective afterwards
     */
    record Pivot(
            String entering,
            String leaving,
            Reason reason,
            Map<String, BigFraction> ratios,
            BigFraction change,
            Amount objective,
            String text)
            implements Step {}

    /**
     * A move of a nonbasic variable from one of its bounds to the other, with no change of basis.
     *
     * @param change how far it moves
     * @param objective the objective afterwards
     */
    record Flip(String variable, Reason reason, BigFraction change, Amount objective, String text) implements Step {}

    /** An optimum, by the names of the model's variables and rows. A dual is per unit of right-hand side. */
    record Optimum(
            BigFraction objective,
            Map<String, BigFraction> values,
            Map<String, BigFraction> duals,
            Map<String, BigFraction> reducedCosts,
            String text)
            implements Step {}

    /**
     * Proof that the optimum is not unique.
     *
     * @param values a second optimal point
     * @param endless whether the optima go on for ever along the line from the first point through this one
     */
    record OtherOptimum(Map<String, BigFraction> values, boolean endless, String text) implements Step {}

    /**
     * Proof that there is no feasible point.
     *
     * @param ray a weight for each row, positive on its lower bound and negative on its upper one, that adds the rows
     *     up to something impossible; all zero if two crossed bounds are the proof
     */
    record Infeasible(Map<String, BigFraction> ray, String text) implements Step {}

    /**
     * Proof that there is no best point: a feasible one, and a direction in which it improves for ever. In an integer
     * program each whole multiple of the direction leads to a solution.
     */
    record Unbounded(Map<String, BigFraction> values, Map<String, BigFraction> ray, String text) implements Step {}

    /** Every choice of a basis, and of a bound for each other variable. */
    record BasicSolutions(List<BasicSolution> solutions, String text) implements Step {}

    /**
     * What one choice of a basis gives.
     *
     * @param values the model's variables and the slacks; empty if the columns of the basis are dependent
     */
    record BasicSolution(List<String> basis, Kind kind, Map<String, BigFraction> values) {
        /** What a choice turned out to be. */
        public enum Kind {
            /** A feasible point, with each basic variable off its bounds. */
            VERTEX,
            /** A feasible point, with a basic variable on a bound. */
            DEGENERATE_VERTEX,
            /** A point that breaks a bound. */
            INFEASIBLE,
            /** The columns are dependent, and the equations have no solution. */
            NO_SOLUTION,
            /** The columns are dependent, and the equations have infinitely many solutions. */
            MANY_SOLUTIONS
        }
    }

    /**
     * A Gomory mixed-integer cut of an integer program's relaxation: the sum of each coefficient times its variable is
     * at most {@code upper}.
     *
     * @param variable the basic variable, not whole, whose tableau row gives the cut
     * @param row that row's entries other than zero, over the model's variables, their slacks and those of earlier cuts
     * @param rowConstant the right-hand side of that row
     * @param coefficients by the names of the model's variables
     * @param slack the name of the cut's own slack in later rows
     * @param bound the relaxation's optimum with the cuts so far; empty if they leave no point
     * @param values the point of that optimum, or empty
     */
    record Cut(
            String variable,
            Map<String, BigFraction> row,
            BigFraction rowConstant,
            Map<String, BigFraction> coefficients,
            BigFraction upper,
            String slack,
            Optional<BigFraction> bound,
            Map<String, BigFraction> values,
            String text)
            implements Step {}

    /** A branch-and-bound tree as it stood at the end, with its nodes in the order in which they were solved. */
    record Tree(List<Node> nodes, String text) implements Step {}

    /**
     * A node of a tree.
     *
     * @param number its place in the order of solving, from 1
     * @param parent the number of its parent; 0 for the root
     * @param branches the conditions on the way down from the root
     * @param bound the optimum of its relaxation; empty if that is infeasible
     * @param values the point of that optimum, or empty
     */
    record Node(
            int number,
            int parent,
            List<Branch> branches,
            Optional<BigFraction> bound,
            Map<String, BigFraction> values,
            Outcome outcome) {
        /** What became of a node. Later releases may add constants. */
        public enum Outcome {
            /** It was split in two. */
            BRANCHED,
            /** The model allows its point. */
            INTEGER,
            /** The model allows its point, and the tree proves that none is better. */
            OPTIMAL,
            /** Its relaxation has no point. */
            INFEASIBLE,
            /** Its bound cannot beat a known solution. */
            PRUNED,
            /** A limit ended the search first. */
            OPEN
        }
    }

    /**
     * A condition that a branch puts on a variable.
     *
     * @param relation {@code =}, {@code <=} or {@code >=}
     */
    record Branch(String variable, String relation, BigFraction value) {
        @Override
        public String toString() {
            return variable + " " + relation + " " + Fractions.show(value);
        }
    }

    /** An optimum of an integer program. */
    record IntegerOptimum(BigFraction objective, Map<String, BigFraction> values, String text) implements Step {}

    /**
     * The optima of an integer program: one point for each optimal choice of the integer variables and of the
     * semi-variables that are zero.
     *
     * @param points the first is the {@link IntegerOptimum}
     * @param complete whether there is proved to be no other
     */
    record Optima(List<Map<String, BigFraction>> points, boolean complete, String text) implements Step {}
}
