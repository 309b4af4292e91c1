package dev.pivotry.bench;

import dev.pivotry.Pivotry;
import dev.pivotry.bench.kernels.KernelBenchmarks;
import dev.pivotry.model.BackendInfo;
import java.util.List;
import java.util.concurrent.Callable;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "kernels", description = "Times each kernel on each usable backend, with JMH.")
final class KernelsCommand implements Callable<Integer> {
    @Option(names = "--only", description = "Runs only the kernels whose name holds this regular expression.")
    String only = "";

    @Option(names = "--backends", split = ",", description = "By default, all that can run.")
    List<String> backends = List.of();

    @Option(names = "--sizes")
    String sizes = "1024";

    @Option(names = "--threads")
    String threads = "1";

    @Option(names = "--forks")
    int forks = 3;

    @Override
    public Integer call() throws RunnerException {
        List<String> usable = !backends.isEmpty()
                ? backends
                : Pivotry.backends().stream()
                        .filter(BackendInfo::available)
                        .map(info -> info.backend().label())
                        .toList();
        new Runner(new OptionsBuilder()
                        .include(KernelBenchmarks.class.getSimpleName() + "\\..*(" + only + ")")
                        .param("backend", usable.toArray(String[]::new))
                        .param("n", sizes.split(","))
                        .param("threads", threads.split(","))
                        .forks(forks)
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .build())
                .run();
        return 0;
    }
}
