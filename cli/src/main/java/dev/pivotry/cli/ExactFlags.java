package dev.pivotry.cli;

import dev.pivotry.model.Options;
import dev.pivotry.model.Solution;
import java.util.List;
import picocli.CommandLine.Command;

@Command
final class ExactFlags implements Extra {
    @Override
    public List<Addendum> after(Solution solution, Options options) {
        return List.of();
    }
}
