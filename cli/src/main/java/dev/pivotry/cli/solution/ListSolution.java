package dev.pivotry.cli.solution;

import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.Problem;

/** Reads a name and a value from each line, below the headers that Pivotry, Gurobi, SCIP and MIPLIB write. */
final class ListSolution {
    private ListSolution() {}

    static Claim read(Problem problem, TextInput in) {
        Claim claim = new Claim();
        Vector values = Vector.ofColumns(problem);
        for (Words words = Words.next(in); words.count() > 0; words = Words.next(in)) {
            int last = words.count() - 1;
            if (last > 1 && words.word(last).startsWith("(obj:")) last--; // SCIP adds the cost
            if (!values.knows(words.text(0, last)) && header(words, claim)) continue;
            words.putInto(values, last);
            claim.values = values;
        }
        // These lists leave out zeros, so an objective alone stands for the origin.
        if (Double.isFinite(claim.objective)) claim.values = values;
        return claim;
    }

    private static boolean header(Words words, Claim claim) {
        String line = words.plain();
        if (line.matches("(# ?)?(objective( value)?|=obj=) ?[:=]? \\S+")) {
            claim.objective = words.number(words.count() - 1);
        } else if (line.matches("(solution status:|# status =|=infeas=).*")) {
            claim.status = line.equals("=infeas=") ? "infeasible" : line;
        } else {
            return line.startsWith("#") || line.equals("no solution available");
        }
        return true;
    }
}
