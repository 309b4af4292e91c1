package dev.pivotry.kernel;

import dev.pivotry.run.Run;

/**
 * What a backend needs to open its kernels.
 *
 * @param threads the most threads to use, the caller's included
 * @param checkpoint throws to end the work; to be run on the calling thread only
 */
public record Session(int threads, Runnable checkpoint) {
    /** Returns a session that nothing stops. */
    public static Session of(int threads) {
        return new Session(threads, () -> {});
    }

    /** Returns a session under a run's options and limits. */
    public static Session of(Run run) {
        return new Session(run.options().threads(), run::checkpoint);
    }
}
