package dev.pivotry.linalg.paging;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Runs one transfer at a time beside the caller, on a thread that ends with it. */
final class Courier implements AutoCloseable {
    /** A transfer of fewer entries is over before a thread has started. */
    private static final long WORTH_A_THREAD = 1 << 15;

    private final boolean beside;
    private @Nullable Thread thread;
    private CompletableFuture<Void> transfer = CompletableFuture.allOf();

    /** Creates a courier for transfers of this many entries. */
    Courier(long entries) {
        beside = entries >= WORTH_A_THREAD;
    }

    void start(Runnable task) {
        if (!beside) {
            task.run();
            return;
        }
        transfer = CompletableFuture.runAsync(task, work -> {
            Thread started = new Thread(work, "pivotry-transfer");
            started.setDaemon(true);
            started.start();
            thread = started;
        });
    }

    /** Waits for the transfer, and throws what it threw. */
    void await() {
        close();
        try {
            transfer.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) throw error;
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Waits for the thread. An interrupt is kept for the next checkpoint. */
    @Override
    public void close() {
        boolean interrupted = false;
        while (thread != null) {
            try {
                thread.join();
                thread = null;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) Thread.currentThread().interrupt();
    }
}
