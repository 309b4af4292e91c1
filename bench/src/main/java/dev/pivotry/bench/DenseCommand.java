package dev.pivotry.bench;

import dev.pivotry.bench.suite.DenseFamily;
import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "dense", description = "Solves the five dense families, at both sizes.")
final class DenseCommand implements Callable<Integer> {
    @Mixin
    SuiteFlags flags = new SuiteFlags();

    @Option(names = "--shuffled", description = "Takes copies whose rows and columns are shuffled and scaled.")
    boolean shuffled;

    static List<Instance> instances(boolean shuffled) {
        return Arrays.stream(DenseFamily.values())
                .flatMap(family -> family.sizes().stream().map(size -> Instance.generated(family, size, shuffled)))
                .toList();
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        return flags.run(shuffled ? "dense-shuffled" : "dense", instances(shuffled), true);
    }
}
