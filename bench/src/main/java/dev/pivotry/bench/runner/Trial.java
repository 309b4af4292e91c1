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
import org.jspecify.annotations.Nullable;

/** One {@link Worker}, which is ended when a solve passes the limit. A peer's crash costs only its own result. */
final class Trial implements AutoCloseable {
    private static final String END = "";

    /** Making and loading a model is not timed, but must end some time. */
    private static final double LOAD_SECONDS = 600;

    /** A first solve on a cold JVM may take this much longer than the limit, which is meant for warm ones. */
    private static final double COLD_ALLOWANCE = 1;

    private final String solver;
    private final int threads;
    private final long launched = System.nanoTime();
    private final Process process;
    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
    private boolean ready = true;

    /** Starts the worker, with these JVM flags beside this process's own. */
    Trial(String solver, int threads, String... flags) throws IOException {
        this.solver = solver;
        this.threads = threads;
        // ojAlgo takes its thread count from the JVM.
        int processors =
                solver.equals("ojalgo") ? threads : Runtime.getRuntime().availableProcessors();
        ProcessBuilder builder =
                Fork.of("-XX:ActiveProcessorCount=" + processors, Worker.class.getName(), solver, "" + threads);
        builder.command().addAll(1, List.of(flags));
        process = builder.start();
        Thread reader = new Thread(this::listen);
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns whether the worker can take another instance. */
    boolean isReady() {
        return ready;
    }

    Result run(Instance instance, double limit) throws IOException, InterruptedException {
        process.getOutputStream().write((instance.id() + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
        List<Result> runs = new ArrayList<>();
        double allowance = Contestant.named(solver, threads).needsWarming() ? COLD_ALLOWANCE : 0;
        double cold = Double.NaN;
        String peak = "NaN";
        boolean warm = false;
        String line = next(LOAD_SECONDS);
        for (;
                line != null && !line.equals(END) && !line.equals(Worker.NEXT);
                line = next(line.equals(Worker.START) ? limit + allowance : LOAD_SECONDS)) {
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
                    List.of(instance.name(), solver, "" + threads, f[2], f[3], f[4], f[5], "" + cold, peak, f[7])));
        }
        ready = Worker.NEXT.equals(line);
        if (runs.isEmpty()) {
            String status = line == null ? "stopped" : "crashed";
            return new Result(
                    instance.name(),
                    solver,
                    threads,
                    status,
                    Double.NaN,
                    -1,
                    limit,
                    Double.NaN,
                    Double.NaN,
                    Double.NaN);
        }
        runs.sort(Comparator.comparingDouble(Result::seconds));
        return runs.get(runs.size() / 2);
    }

    private @Nullable String next(double seconds) throws InterruptedException {
        return lines.poll((long) (seconds * 1e3), TimeUnit.MILLISECONDS);
    }

    private void listen() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (line.startsWith(Worker.START) || line.startsWith(Worker.DONE) || line.equals(Worker.NEXT)) {
                    lines.add(line);
                }
                if (line.startsWith("Exception")) System.err.println(line);
            }
            lines.add(END);
        } catch (IOException closedByTheKill) {
            lines.add(END);
        }
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
