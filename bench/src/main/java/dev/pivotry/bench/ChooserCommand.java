package dev.pivotry.bench;

import dev.pivotry.Pivotry;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.suite.DenseFamily;
import dev.pivotry.dense.Dense;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The backends take turns on each case, and each keeps its best time, the chooser's own work included. */
@Command(name = "chooser", description = "Times the backend auto beside each usable backend, over a range of sizes.")
final class ChooserCommand implements Runnable {
    /** Short runs are timed in batches of about this long. */
    private static final double BATCH_SECONDS = 0.005;

    private static final double WARMING_SECONDS = 0.3;
    private static final int MOST_TURNS = 40;

    @Option(names = "--lu", split = ",", description = "The orders of the matrices to factor.")
    List<Integer> orders = List.of(8, 16, 32, 64, 250, 1000, 4000);

    @Option(names = "--tableau", split = ",", description = "The sizes of the games to solve.")
    List<Integer> games = List.of(8, 16, 32, 64, 250, 700);

    @Option(names = "--threads")
    int threads = 1;

    @Option(names = "--seconds", description = "The time that auto gets on each case.")
    double seconds = 3;

    @Override
    public void run() {
        List<Backend> backends = Stream.concat(
                        Stream.of(Backend.AUTO),
                        Pivotry.backends().stream()
                                .filter(BackendInfo::available)
                                .map(BackendInfo::backend))
                .toList();
        StringBuilder out = new StringBuilder();
        List<String> titles = new ArrayList<>(List.of("Microseconds"));
        backends.forEach(backend -> titles.add(backend.label()));
        titles.add("auto / best");
        SuiteTable.header(out, titles);
        for (int n : orders) {
            double[] a = new SplittableRandom(n).doubles((long) n * n, -1, 1).toArray();
            measure(out, "LU " + n, backends, options -> Dense.lu(n, a, options));
        }
        for (int n : games) {
            Problem game = DenseFamily.GAME.generate(n);
            measure(out, "game " + n, backends, options -> Pivotry.solve(game, options));
        }
        System.out.print(out);
    }

    private void measure(StringBuilder out, String name, List<Backend> backends, Consumer<Options> work) {
        double[] best = new double[backends.size()];
        double[] spent = new double[best.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < MOST_TURNS && spent[0] < seconds; turn++) {
            for (int k = 0; k < best.length; k++) {
                boolean outOfTheRace = spent[k] > seconds / 3 && best[k] > 3 * best[0];
                if (outOfTheRace) continue;
                Options options =
                        Options.defaults().withBackend(backends.get(k)).withThreads(threads);
                long start = System.nanoTime();
                int runs = 0;
                double batch;
                do {
                    work.accept(options);
                    runs++;
                    batch = (System.nanoTime() - start) / 1e9;
                } while (batch < (turn == 0 ? WARMING_SECONDS : BATCH_SECONDS));
                spent[k] += batch;
                best[k] = Math.min(best[k], batch / runs);
            }
        }
        List<String> cells = new ArrayList<>(List.of(name));
        for (double time : best) cells.add(SuiteTable.digits(1e6 * time));
        cells.add(SuiteTable.digits(best[0] / Arrays.stream(best).skip(1).min().orElseThrow()));
        SuiteTable.line(out, cells);
    }
}
