package dev.pivotry.bench.runner;

import dev.pivotry.bench.solver.Contestant;
import dev.pivotry.bench.solver.Outcome;
import dev.pivotry.bench.suite.Instance;
import dev.pivotry.model.Problem;
import java.util.function.Supplier;

/** The process that times one solver on one instance. It tells its parent when each timed solve starts and ends. */
public final class Worker {
    static final String START = "worker-start";
    static final String DONE = "worker-done";

    /** A JVM solver is run until it has had this much time to compile; its figure is the median of the runs after. */
    private static final double WARMING_SECONDS = 4;

    private static final int WARM_RUNS = 3;

    private Worker() {}

    /** Takes the instance's id, the solver's name and the thread count. */
    public static void main(String[] args) {
        Contestant solver = Contestant.named(args[1], Integer.parseInt(args[2]));
        Problem problem = Instance.load(args[0]);
        double warming = time(solver, problem, "cold");
        if (!solver.needsWarming()) return;
        boolean slow = warming > WARMING_SECONDS;
        for (int run = 0; run < 200 && warming < WARMING_SECONDS; run++) warming += time(solver, problem, "warming");
        for (int run = 0; run < (slow ? 1 : WARM_RUNS); run++) time(solver, problem, "warm");
    }

    private static double time(Contestant solver, Problem problem, String kind) {
        Supplier<Outcome> solve = solver.load(problem);
        double resident = Resident.now();
        System.out.println(START);
        long start = System.nanoTime();
        Outcome outcome = solve.get();
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.println(String.join(
                " ",
                DONE,
                kind,
                outcome.status(),
                "" + outcome.objective(),
                "" + outcome.iterations(),
                "" + seconds,
                "" + (Resident.peak() - resident)));
        return seconds;
    }
}
