package dev.pivotry.bench;

import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "portfolio", description = "Solves a dense quadratic program: a portfolio of assets.")
final class PortfolioCommand implements Callable<Integer> {
    @Mixin
    SuiteFlags flags = new SuiteFlags(List.of("auto/simd", "clp-primal", "clp-barrier", "ojalgo"));

    @Option(names = "--assets", split = ",")
    List<Integer> assets = List.of(2000);

    @Override
    public Integer call() throws IOException, InterruptedException {
        return flags.run("portfolio", assets.stream().map(Instance::portfolio).toList(), true);
    }
}
