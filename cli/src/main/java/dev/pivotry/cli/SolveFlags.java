package dev.pivotry.cli;

import dev.pivotry.model.Backend;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import java.time.Duration;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that become {@link Options}. */
final class SolveFlags {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init")
    private CommandSpec command;

    @Mixin
    private DeviceFlags device = new DeviceFlags();

    private Options options = Options.defaults();

    Options options() {
        return device.applyTo(options);
    }

    @Option(
            names = "--method",
            order = 1,
            paramLabel = "NAME",
            converter = Labels.Methods.class,
            completionCandidates = Labels.Methods.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    void method(Method method) {
        options = options.withMethod(method);
    }

    @Option(
            names = "--backend",
            order = 2,
            paramLabel = "NAME",
            converter = Labels.Backends.class,
            completionCandidates = Labels.Backends.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    void backend(Backend backend) {
        options = options.withBackend(backend);
    }

    @Option(
            names = "--threads",
            order = 3,
            paramLabel = "N",
            description = "At most N threads. Default: all processors.")
    void threads(int threads) {
        change(old -> old.withThreads(threads));
    }

    @Option(
            names = "--time-limit",
            order = 4,
            paramLabel = "SECONDS",
            description = "Stop a solve after this wall time.")
    void timeLimit(double seconds) {
        if (!(seconds >= 0)) {
            throw new ParameterException(
                    command.commandLine(), "the time limit is " + seconds + ", expected 0 or more");
        }
        options = options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }

    @Option(names = "--iteration-limit", order = 5, paramLabel = "N", description = "Stop a solve after N iterations.")
    void iterationLimit(long limit) {
        change(old -> old.withIterationLimit(limit));
    }

    @Option(
            names = "--gap",
            order = 6,
            paramLabel = "G",
            description = "The relative gap at which a search may stop. A linear program is always solved in full.")
    void gap(double gap) {
        change(old -> old.withGap(gap));
    }

    @Option(names = "--relax", order = 7, description = "Solve the continuous relaxation of an integer model.")
    void relax(boolean relax) {
        options = options.withRelax(relax);
    }

    private void change(UnaryOperator<Options> change) {
        try {
            options = change.apply(options);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }
}
