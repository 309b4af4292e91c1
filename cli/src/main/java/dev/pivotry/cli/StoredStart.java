package dev.pivotry.cli;

import dev.pivotry.cli.solution.SolutionFiles;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.util.List;

/** Reads the solution that a search, or the multiplex method, starts from: the file of {@code --start}. */
record StoredStart(Terminal terminal, String file) implements Extra {
    @Override
    public Options before(Problem problem, Options options) {
        double[] values =
                Inputs.read(terminal, file, (in, name) -> SolutionFiles.point(problem, in, name, options.listener()));
        if (Job.isSearch(problem, options) || options.method() == Method.MULTIPLEX) return options.withStart(values);
        options.listener()
                .warning("--start is not used: a continuous model starts from a point only with --method multiplex");
        return options;
    }

    @Override
    public List<Addendum> after(Solution solution, Options options) {
        return List.of();
    }
}
