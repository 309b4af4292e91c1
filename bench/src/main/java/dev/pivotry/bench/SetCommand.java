package dev.pivotry.bench;

import dev.pivotry.bench.suite.PublicSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "set", description = "Solves a public set of linear, quadratic or integer programs.")
final class SetCommand implements Callable<Integer> {
    @Mixin
    SuiteFlags flags = new SuiteFlags();

    @Parameters(paramLabel = "FOLDER", description = "The models, with their reference.tsv.")
    Path folder = Path.of("");

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path absolute = folder.toAbsolutePath().normalize();
        return flags.run(String.valueOf(absolute.getFileName()), PublicSet.read(absolute), false);
    }
}
