package dev.pivotry.cli;

import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.util.List;

/** Flags that add work before or after a solve. */
interface Extra {
    /** Returns the options for this problem, or throws if the flags cannot serve it. */
    default Options before(Problem problem, Options options) {
        return options;
    }

    /** Does the work that follows the solve, under options whose time limit is what the solve left over. */
    List<Addendum> after(Solution solution, Options options);
}
