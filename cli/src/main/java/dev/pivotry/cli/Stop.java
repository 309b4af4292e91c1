package dev.pivotry.cli;

import java.io.PrintStream;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns SIGINT and SIGTERM into a request, so that the command can print what it has and exit with its own code. */
final class Stop {
    /** How long a command may take to finish after a signal, unless it is waiting for input. */
    private static final int PATIENCE_SECONDS = 60;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean requested;
    private volatile boolean awaitingInput;
    private volatile int exitCode = Exit.STOPPED;

    void request() {
        requested = true;
    }

    boolean isRequested() {
        return requested;
    }

    /** Abandons work that has no partial result, if a stop was requested. */
    void checkpoint() {
        if (requested) throw new CancellationException();
    }

    /** Tells whether the command is in a call that may wait for ever. */
    void awaitingInput(boolean waiting) {
        awaitingInput = waiting;
    }

    void finish(int code) {
        exitCode = code;
        finished.countDown();
    }

    /** The JVM's shutdown hook. After a signal it holds the JVM until the command has finished. */
    void onShutdown(PrintStream err) {
        if (finished.getCount() == 0) return;
        request();
        try {
            for (int second = 0; second < PATIENCE_SECONDS; second++) {
                if (finished.await(1, TimeUnit.SECONDS) || awaitingInput) break;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (finished.getCount() > 0) err.println("pivotry: interrupted");
        Runtime.getRuntime().halt(exitCode);
    }
}
