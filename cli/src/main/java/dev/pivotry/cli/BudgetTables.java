package dev.pivotry.cli;

import dev.pivotry.dp.Allocation;
import dev.pivotry.dp.DynamicProgram;
import dev.pivotry.dp.Plan;
import dev.pivotry.dp.Policy;
import dev.pivotry.dp.Recursion;
import dev.pivotry.io.text.NumberText;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Explains the sharing of a budget, or of a knapsack's capacity. Where the amounts have a coarse common unit it gives
 * the textbook's table of every budget; otherwise that of the states that can be reached.
 */
final class BudgetTables {
    private static final int MOST_STAGES = 40;
    private static final int MOST_BUDGETS = 250;

    /** A wider table is printed in parts. */
    private static final int STAGES_ACROSS = 8;

    /**
     * What the tables call things.
     *
     * @param stage what a stage decides for, such as "item"
     * @param state what is shared, such as "capacity"
     * @param decisions what is decided, such as "counts"
     * @param decision gives the name of a stage's decision
     */
    record Words(
            String stage,
            String state,
            String decisions,
            List<String> names,
            BiFunction<Integer, Integer, String> decision) {}

    private BudgetTables() {}

    static Addendum of(Supplier<Allocation> problem, Words words, Options given) {
        if (words.names().size() > MOST_STAGES) {
            return new ExplainReport.Declined("the tables are shown for up to " + MOST_STAGES
                    + " stages, and this problem has " + words.names().size());
        }
        Allocation allocation;
        try {
            allocation = problem.get();
        } catch (PivotryException e) {
            return new ExplainReport.Declined(String.valueOf(e.getMessage()));
        }
        Options options = given.withBackend(Backend.AUTO).withIterationLimit(Long.MAX_VALUE);
        Optional<DynamicProgram<Double, Integer>> everyBudget = allocation.forEveryBudget(MOST_BUDGETS);
        boolean forward = everyBudget.isPresent();
        Policy<Double, Integer> policy = forward
                ? Recursion.forward(everyBudget.get(), options)
                : Recursion.backward(allocation, options.withIterationLimit(StageTables.MOST_STATES));
        if (policy.status() == Status.ITERATION_LIMIT) return StageTables.tooLarge();
        if (!policy.status().isAnswer()) return StageTables.stopped(policy.status());
        List<StageTables.Line> lines = policy.table()
                .filter(entry -> !entry.decisions().isEmpty())
                .map(entry -> line(entry, forward ? entry.stage() - 1 : entry.stage(), words))
                .toList();
        List<StageTables.Optimum> optima = policy.plans()
                .limit(StageTables.MOST_OPTIMA)
                .map(plan -> optimum(plan, words))
                .toList();
        return new StageTables(
                policy.status(),
                lines,
                forward ? byBudget(lines, words) : byStage(lines, words),
                optima,
                OptimumCount.of(policy).of("choice"));
    }

    /** Stages are shown from 1, each with the decisions for its own item. */
    private static StageTables.Line line(Policy.Entry<Double, Integer> entry, int item, Words words) {
        return new StageTables.Line(
                item + 1,
                NumberText.format(entry.state()),
                entry.value(),
                entry.decisions().stream()
                        .sorted()
                        .map(k -> words.decision().apply(item, k))
                        .toList());
    }

    private static StageTables.Optimum optimum(Plan<Double, Integer> plan, Words words) {
        List<String> decisions = new ArrayList<>();
        StringJoiner text = new StringJoiner(", ");
        for (int item = 0; item < plan.decisions().size(); item++) {
            decisions.add(words.decision().apply(item, plan.decisions().get(item)));
            text.add(words.names().get(item) + ": " + decisions.get(item));
        }
        return new StageTables.Optimum(decisions, text.toString());
    }

    private static String byStage(List<StageTables.Line> lines, Words words) {
        return "Backward recursion: stage n decides for " + words.stage() + " n. A state is the " + words.state()
                + " that is left, and its value the best\nfrom this stage on, with all the " + words.decisions()
                + " that attain it.\n\n"
                + StageTables.byStage(lines, false);
    }

    private static String byBudget(List<StageTables.Line> lines, Words words) {
        StringBuilder text = new StringBuilder("Forward recursion: Sn is the best value of stages 1 to n within a "
                + words.state() + ".\nIn brackets are all the " + words.decisions() + " of " + words.stage()
                + " n that attain it.\n");
        Map<Double, Map<Integer, String>> cells = new TreeMap<>();
        for (StageTables.Line line : lines) {
            cells.computeIfAbsent(Double.valueOf(line.state()), state -> new HashMap<>())
                    .put(line.stage(), Listing.number(line.value()) + " (" + String.join(",", line.decisions()) + ")");
        }
        for (int first = 1; first <= words.names().size(); first += STAGES_ACROSS) {
            List<Integer> stages = IntStream.rangeClosed(first, words.names().size())
                    .limit(STAGES_ACROSS)
                    .boxed()
                    .toList();
            Table table = new Table("r" + "l".repeat(stages.size()));
            table.add(row(
                    words.state(),
                    stages,
                    stage -> "S" + stage + " " + words.names().get(stage - 1)));
            cells.forEach((state, known) ->
                    table.add(row(NumberText.format(state), stages, stage -> known.getOrDefault(stage, "-"))));
            text.append('\n').append(table);
        }
        return text.toString();
    }

    private static String[] row(String first, List<Integer> stages, Function<Integer, String> cell) {
        return Stream.concat(Stream.of(first), stages.stream().map(cell)).toArray(String[]::new);
    }
}
