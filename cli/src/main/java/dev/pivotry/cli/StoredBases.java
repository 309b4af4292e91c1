package dev.pivotry.cli;

import dev.pivotry.BasisFiles;
import dev.pivotry.cli.solution.SolutionFiles;
import dev.pivotry.model.Basis;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the basis that a solve starts from, and writes the one that it ends with.
 *
 * @param start the file of {@code --read-basis}
 * @param end the file of {@code --write-basis}
 */
record StoredBases(
        Terminal terminal, @Nullable String start, @Nullable String end) implements Extra {
    @Override
    public Options before(Problem problem, Options options) {
        if (start == null) return options;
        Basis basis = Inputs.read(
                terminal, start, (in, name) -> SolutionFiles.basis(problem, in, name, Log.warnings(terminal)));
        if (Job.isSearch(problem, options)) {
            options.listener().warning("branch and cut does not start from a basis; --start takes a solution");
            return options;
        }
        if (options.method() == Method.BARRIER || options.method() == Method.MULTIPLEX) {
            options.listener().warning("method " + options.method().label() + " does not start from a basis");
        }
        return options.withBasis(basis);
    }

    @Override
    public List<Addendum> after(Solution solution, Options options) {
        return List.of();
    }

    void write(Solution solution) throws IOException {
        if (end == null) return;
        Basis basis = solution.basis().orElse(null);
        if (basis == null) {
            Log.warnings(terminal).warning(end + " is not written: the solve ended without a basis");
            return;
        }
        Outputs.write(terminal, end, out -> BasisFiles.write(basis, solution.problem(), out));
    }
}
