package dev.pivotry.cli;

import dev.pivotry.io.smps.SmpsReader;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.stochastic.Approach;
import dev.pivotry.stochastic.Cluster;
import dev.pivotry.stochastic.Plan;
import dev.pivotry.stochastic.StochasticProgram;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A two-stage stochastic program in SMPS files, whose scenarios go to a cluster if there is one. */
record StochasticKind(@Nullable Cluster cluster) implements Kind {
    @Override
    public String label() {
        return "smps";
    }

    @Override
    public String noun() {
        return "a stochastic program";
    }

    @Override
    public List<String> extensions() {
        return SmpsReader.EXTENSIONS;
    }

    @Override
    public List<Path> files(Path named) {
        return SmpsReader.files(named);
    }

    @Override
    public List<String> methods() {
        return Arrays.stream(Approach.Algorithm.values())
                .skip(1)
                .map(Approach.Algorithm::label)
                .toList();
    }

    @Override
    public List<String> flags() {
        return List.of(
                "--samples",
                "--replications",
                "--cuts",
                "--worth",
                "--seed",
                "--relax",
                "--node-limit",
                "--no-presolve");
    }

    @Override
    public Task read(InputStream in, String name, Wishes wishes, Listener warnings) {
        Approach approach =
                cluster == null ? approach(wishes) : approach(wishes).withCluster(cluster);
        StochasticProgram program = read(name, warnings);
        return options -> {
            Plan plan = program.solve(options, approach);
            PlanReport report = new PlanReport(program.firstStageVariables(), program.scenarios(), plan);
            Summary summary = Summary.of(plan, program.toString());
            boolean searched = Job.isSearch(program.core(), options);
            return new Result(
                    searched ? summary.withNodes(plan.nodes()) : summary, report.variables(), report, List.of());
        };
    }

    /** Reads a file with its companions. */
    static StochasticProgram read(String name, Listener warnings) {
        if (name.equals(Inputs.shown(Inputs.STANDARD))) {
            throw new PivotryException("a stochastic program has three files, so it cannot come from standard input");
        }
        return StochasticProgram.read(Path.of(name), warnings, stream -> {
            try {
                return Compression.unpack(stream);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static Approach approach(Wishes wishes) {
        Approach approach = Approach.defaults()
                .withAlgorithm(Approach.Algorithm.valueOf(wishes.method().toUpperCase(Locale.ROOT)))
                .withWorth(wishes.has("--worth"));
        approach = counted(approach, wishes, "--samples", Approach::withSamples);
        approach = counted(approach, wishes, "--replications", Approach::withReplications);
        return counted(approach, wishes, "--cuts", Approach::withCuts);
    }

    private static Approach counted(
            Approach approach, Wishes wishes, String flag, BiFunction<Approach, Integer, Approach> with) {
        OptionalInt count = wishes.count(flag);
        try {
            return count.isEmpty() ? approach : with.apply(approach, count.getAsInt());
        } catch (IllegalArgumentException e) {
            throw new PivotryException("--" + e.getMessage(), e);
        }
    }
}
