package dev.pivotry.kernel;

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
}
