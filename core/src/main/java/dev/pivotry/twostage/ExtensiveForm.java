package dev.pivotry.twostage;

import dev.pivotry.check.SecondStage;
import dev.pivotry.lp.Draft;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The deterministic equivalent: the first stage, and then a copy of the second for each scenario. */
public final class ExtensiveForm {
    /** The most entries, rows and columns that its arrays can hold. */
    public static final double MOST_SIZE = 2e9;

    private ExtensiveForm() {}

    /** Builds it in the core's sense. */
    public static Problem.Builder of(Program program, Scenarios scenarios, Run run) {
        Problem first = program.firstStage();
        double sign = program.sign();
        double[] costs =
                IntStream.range(0, first.columns()).mapToDouble(first::cost).toArray();
        double[] values = new double[program.targets().size()];
        Scenario scenario = new Scenario(program);
        SecondStage stage = scenario.stage();
        Scenarios.Cursor cursor = scenarios.from(0);
        for (long k = 0; k < scenarios.count(); k++) {
            run.checkpoint();
            double probability = cursor.next(values);
            scenario.set(values);
            for (int col = 0; col < costs.length; col++) costs[col] += probability * stage.cost()[col];
        }
        Draft draft = Draft.from(first, col -> sign * costs[col], first::columnLower, first::columnUpper);
        cursor = scenarios.from(0);
        for (int k = 0; k < scenarios.count(); k++) {
            run.checkpoint();
            double probability = cursor.next(values);
            scenario.set(values);
            int offset = first.rows() + k * stage.rows();
            for (int row = 0; row < stage.rows(); row++) draft.addRow(stage.rowLower()[row], stage.rowUpper()[row]);
            for (int col = 0; col < costs.length; col++) scenario.addEntries(draft, col, offset, col);
            scenario.addColumns(draft, offset, sign * probability);
        }
        Problem core = program.core();
        return draft.toBuilder(core.sense(), run::checkpoint)
                .name(core.name())
                .objectiveName(core.objectiveName())
                .constant(core.constant());
    }

    /** Builds it with the core's names; those of the second stage end in {@code @} and the scenario's number from 1. */
    public static Problem named(Program program, Scenarios scenarios, Run run) {
        Problem core = program.core();
        int count = (int) scenarios.count();
        return of(program, scenarios, run)
                .rowNames(names(core::rowName, program.firstRows(), core.rows(), count))
                .columnNames(names(core::columnName, program.firstColumns(), core.columns(), count))
                .build();
    }

    private static String[] names(IntFunction<String> name, int first, int all, int count) {
        int each = all - first;
        return IntStream.range(0, first + count * each)
                .mapToObj(k -> k < first
                        ? name.apply(k)
                        : name.apply(first + (k - first) % each) + "@" + ((k - first) / each + 1))
                .toArray(String[]::new);
    }
}
