package dev.pivotry.bench.runner;

import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.suite.Instance;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** Runs one {@link Worker}, and ends it when a solve passes the limit. A peer's crash costs only its own result. */
final class Trial {
    private static final String END = "";

    /** Making and loading a model is not timed, but must end some time. */
    private static final double LOAD_SECONDS = 600;

    /** A first solve on a cold JVM may take this much longer than the limit, which is meant for warm ones. */
    private static final double COLD_ALLOWANCE = 1;

    private Trial() {}

    static Result run(Instance instance, String solver, int threads, double limit)
            throws IOException, InterruptedException {
        // ojAlgo takes its thread count from the JVM.
        int processors =
                solver.equals("ojalgo") ? threads : Runtime.getRuntime().availableProcessors();
        long launched = System.nanoTime();
        Process process = Fork.of(
                        "-XX:ActiveProcessorCount=" + processors,
                        Worker.class.getName(),
                        instance.id(),
                        solver,
                        "" + threads)
                .start();
        try {
            BlockingQueue<String> lines = listen(process);
            List<Result> runs = new ArrayList<>();
            double allowance = Contestant.named(solver, threads).needsWarming() ? COLD_ALLOWANCE : 0;
            double cold = Double.NaN;
            String peak = "NaN";
            boolean warm = false;
            double wait = LOAD_SECONDS;
            String line;
            while ((line = lines.poll((long) (wait * 1e3), TimeUnit.MILLISECONDS)) != null && !line.equals(END)) {
                wait = line.equals(Worker.START) ? limit + allowance : LOAD_SECONDS;
                if (line.equals(Worker.START)) continue;
                String[] f = line.split(" ");
                if (f[1].equals("cold")) {
                    cold = (System.nanoTime() - launched) / 1e9;
                    peak = f[6];
                }
                // The warm runs count; where there are none, the last one before them.
                if (!warm) runs.clear();
                warm = f[1].equals("warm");
                runs.add(Result.of(
                        List.of(instance.name(), solver, "" + threads, f[2], f[3], f[4], f[5], "" + cold, peak)));
            }
            if (runs.isEmpty()) {
                String status = line == null ? "stopped" : "crashed";
                return new Result(
                        instance.name(), solver, threads, status, Double.NaN, -1, limit, Double.NaN, Double.NaN);
            }
            runs.sort(Comparator.comparingDouble(Result::seconds));
            return runs.get(runs.size() / 2);
        } finally {
            process.destroyForcibly().waitFor();
        }
    }

    private static BlockingQueue<String> listen(Process process) {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() -> {
            try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
                for (String line = output.readLine(); line != null; line = output.readLine()) {
                    if (line.startsWith(Worker.START) || line.startsWith(Worker.DONE)) lines.add(line);
                    if (line.startsWith("Exception")) System.err.println(line);
                }
                lines.add(END);
            } catch (IOException closedByTheKill) {
                lines.add(END);
            }
        });
        reader.setDaemon(true);
        reader.start();
        return lines;
    }
}
