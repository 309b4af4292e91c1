package dev.pivotry.bench;

import dev.pivotry.bench.guest.Workload;
import dev.pivotry.bench.guest.Workloads;
import dev.pivotry.bench.report.SuiteTable;
import dev.pivotry.bench.runner.NativeMemory;
import dev.pivotry.bench.runner.Resident;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** With -Xms equal to -Xmx and -XX:+AlwaysPreTouch, any rise of resident memory is native memory. */
@Command(name = "soak", description = "Solves small problems of every kind in turn, and shows what the JVM holds.")
final class SoakCommand implements Callable<Integer> {
    private static final int ROWS = 10;

    /** One solve in so many is cancelled at one of its first polls. */
    private static final int CANCEL_EVERY = 7;

    @Option(names = "--solves")
    int solves = 100_000;

    @Option(names = "--backend", description = "Any but auto is for the dense matrices only.")
    Backend backend = Backend.AUTO;

    @Option(names = "--examples", description = "The project's folder of examples.")
    Path examples = Path.of("examples");

    @Override
    public Integer call() {
        List<Consumer<Options>> turns = new ArrayList<>();
        for (Workload workload : Workloads.small(examples)) {
            if (backend != Backend.AUTO && !workload.name().equals("matrix")) continue;
            Workload.Work work = workload.maker().get();
            for (String method : workload.methods()) turns.add(options -> work.solve(method, options));
        }
        StringBuilder out = new StringBuilder();
        SuiteTable.header(
                out,
                List.of(
                        "Solves",
                        "Heap, MB",
                        "Threads",
                        "Threads started",
                        "Buffers, MB",
                        "Code, MB",
                        "Other native, MB",
                        "Resident, MB"));
        Options options = Options.defaults().withThreads(2).withBackend(backend);
        for (int solve = 1; solve <= solves; solve++) {
            Consumer<Options> turn = turns.get(solve % turns.size());
            if (solve / turns.size() % CANCEL_EVERY == 0) cancel(turn, options, solve % 11);
            else turn.accept(options);
            if (solve % Math.max(1, solves / ROWS) == 0) SuiteTable.line(out, row(solve));
        }
        System.out.print(out);
        return 0;
    }

    private static void cancel(Consumer<Options> turn, Options options, int polls) {
        AtomicInteger left = new AtomicInteger(polls);
        try {
            turn.accept(options.withCancel(() -> left.getAndDecrement() <= 0));
        } catch (PivotryException e) {
            if (left.get() >= 0) throw e;
        }
    }

    private static List<String> row(int solves) {
        System.gc();
        long buffers = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                .mapToLong(BufferPoolMXBean::getMemoryUsed)
                .sum();
        return List.of(
                Integer.toString(solves),
                megabytes(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6),
                Integer.toString(ManagementFactory.getThreadMXBean().getThreadCount()),
                Long.toString(ManagementFactory.getThreadMXBean().getTotalStartedThreadCount()),
                megabytes(buffers / 1e6),
                megabytes(ManagementFactory.getMemoryMXBean()
                                .getNonHeapMemoryUsage()
                                .getCommitted()
                        / 1e6),
                megabytes(NativeMemory.besideCompiler()),
                megabytes(Resident.now()));
    }

    private static String megabytes(double amount) {
        return String.format(Locale.ROOT, "%.2f", amount);
    }
}
