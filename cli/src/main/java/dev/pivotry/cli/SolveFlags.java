package dev.pivotry.cli;

import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that become {@link Options} and {@link Wishes}. */
final class SolveFlags {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private RunFlags run = new RunFlags();

    @Mixin
    private AnalysisFlags analysis = new AnalysisFlags();

    @Mixin
    private ExactFlags exact = new ExactFlags();

    @Mixin
    private ExplainFlags explain = new ExplainFlags();

    @Mixin
    private KindFlags kinds = new KindFlags();

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private GameFlags games = new GameFlags();

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private StochasticFlags stochastic = new StochasticFlags();

    @Mixin
    @SuppressWarnings("UnusedVariable")
    private NonlinearFlags nonlinear = new NonlinearFlags();

    private Options options = Options.defaults();
    private String method = Method.AUTO.label();

    Options options() {
        return run.applyTo(options);
    }

    void readAs(Kind kind) {
        kinds.as.kind = kind;
    }

    Wishes wishes() {
        Map<String, String> given = new LinkedHashMap<>();
        for (OptionSpec flag : command.commandLine().getParseResult().matchedOptions()) {
            List<String> values = flag.originalStringValues();
            String last = values.isEmpty() ? "" : values.get(values.size() - 1);
            boolean isSwitch = flag.typeInfo().isBoolean();
            if (!isSwitch || !last.equalsIgnoreCase("false")) given.put(flag.longestName(), isSwitch ? "" : last);
        }
        return new Wishes(kinds.as.kind, method, given);
    }

    List<Extra> extras() {
        return List.of(explain, analysis, exact);
    }

    @Option(
            names = "--method",
            order = 1,
            paramLabel = "NAME",
            converter = Labels.AllMethods.class,
            completionCandidates = Labels.AllMethods.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    void method(String label) {
        method = label;
        options = options.withMethod(Wishes.methodOfOptions(label));
    }

    @Option(names = "--iteration-limit", order = 5, paramLabel = "N", description = "Stop a solve after N iterations.")
    void iterationLimit(long limit) {
        change(old -> old.withIterationLimit(limit));
    }

    @Option(names = "--node-limit", order = 5, paramLabel = "N", description = "Stop a search after N nodes.")
    void nodeLimit(long limit) {
        change(old -> old.withNodeLimit(limit));
    }

    @Option(
            names = "--gap",
            order = 6,
            paramLabel = "G",
            description = "The relative gap at which a search may stop. Default: 1e-4; a linear program is always"
                    + " solved in full.")
    void gap(double gap) {
        change(old -> old.withGap(gap));
    }

    @Option(names = "--relax", order = 7, description = "Solve the continuous relaxation of an integer model.")
    void relax(boolean relax) {
        options = options.withRelax(relax);
    }

    @Option(
            names = "--no-presolve",
            order = 8,
            description = "Give the method the model as it is, without reducing it.")
    void noPresolve(boolean off) {
        options = options.withPresolve(!off);
    }

    @Option(
            names = "--seed",
            order = 8,
            paramLabel = "N",
            description = "Seed the methods that draw random numbers. Default: 1.")
    void seed(long seed) {
        options = options.withSeed(seed);
    }

    private void change(UnaryOperator<Options> change) {
        try {
            options = change.apply(options);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }
}
