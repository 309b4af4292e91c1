package dev.pivotry.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows the share of a task that is done: a bar on a terminal, and otherwise plain lines. Short tasks show nothing. */
final class ProgressMeter implements DoubleConsumer, AutoCloseable {
    private static final long SILENT_NANOS = 300_000_000;
    private static final int WIDTH = 78;
    private static final int PERCENT_PER_LINE = 10;

    private final Log log;
    private final String task;
    private final boolean terminal;
    private final long silentNanos;
    private final long start = System.nanoTime();
    private @Nullable ProgressBar bar;
    private int shown;

    ProgressMeter(Log log, String task) {
        this(log, task, isTerminal(), SILENT_NANOS);
    }

    ProgressMeter(Log log, String task, boolean terminal, long silentNanos) {
        this.log = log;
        this.task = task;
        this.terminal = terminal;
        this.silentNanos = silentNanos;
    }

    /** The console knows only standard input and output, so Linux is asked about standard error itself. */
    private static boolean isTerminal() {
        if ("dumb".equals(System.getenv("TERM"))) return false;
        try {
            Path link = Path.of("/proc/self/fd/" + Integer.getInteger("pivotry.stderr", 2));
            return Files.readSymbolicLink(link).toString().matches("/dev/(pts/|tty).*");
        } catch (IOException | UnsupportedOperationException e) {
            return System.console() != null;
        }
    }

    @Override
    public void accept(double share) {
        if (log.quiet() || System.nanoTime() - start < silentNanos) return;
        int percent = (int) (100 * share);
        if (!terminal) {
            if (percent / PERCENT_PER_LINE > shown / PERCENT_PER_LINE) log.note(task + ": " + percent + "%");
        } else if (percent < 100) {
            if (bar == null) bar = open(log.err(), percent);
            bar.stepTo(percent);
        } else if (bar != null) {
            bar.stepTo(percent);
            close();
        }
        shown = percent;
    }

    private ProgressBar open(PrintStream err, int percent) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(100)
                .startsFrom(percent, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(line -> err.print("\r" + line), WIDTH))
                .build();
    }

    /** Ends the bar's line, so that a message can follow. */
    @Override
    public void close() {
        if (bar == null) return;
        bar.close();
        bar = null;
        log.err().println();
    }
}
