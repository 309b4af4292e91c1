package dev.pivotry.cli;

import dev.pivotry.model.Listener;
import dev.pivotry.model.Progress;
import java.io.PrintStream;
import java.util.Locale;

/** Prints notes, warnings and progress on standard error, each after a prefix. When quiet, only warnings. */
record Log(PrintStream err, boolean quiet, String prefix) implements Listener {
    /** Returns a log for reading and writing files, whose warnings name their own place. */
    static Log warnings(Terminal terminal) {
        return new Log(terminal.err(), true, "");
    }

    @Override
    public void note(String message) {
        if (!quiet) err.println(prefix + message);
    }

    @Override
    public void warning(String message) {
        err.println("warning: " + prefix + message);
    }

    @Override
    public void progress(Progress progress) {
        note(String.format(
                Locale.ROOT,
                "%7.1f s  %-16s %9d iterations  objective %17.10e  infeasibility %.2e",
                progress.elapsed().toMillis() / 1e3,
                progress.phase(),
                progress.iterations(),
                progress.objective(),
                progress.infeasibility()));
    }
}
