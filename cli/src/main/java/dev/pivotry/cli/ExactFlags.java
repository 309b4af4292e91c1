package dev.pivotry.cli;

import dev.pivotry.exact.Exact;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.util.List;
import picocli.CommandLine.Option;

/** {@code --exact}. */
final class ExactFlags implements Extra {
    @Option(
            names = "--exact",
            order = 12,
            description = "Also give the answer in fractions, proved in rational arithmetic on the file's decimals.")
    private boolean wanted;

    @Override
    public Options before(Problem problem, Options options) {
        if (wanted) Exact.requireLinear(problem, options);
        return options;
    }

    @Override
    public List<Addendum> after(Solution solution, Options options) {
        return wanted ? List.of(new ExactReport(Exact.prove(solution, options))) : List.of();
    }
}
