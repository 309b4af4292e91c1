package dev.pivotry.lp.presolve;

import dev.pivotry.run.Pace;

/** Counts presolve's work in matrix entries touched, and polls for limits as it grows. */
final class Effort {
    private static final long PER_CHECKPOINT = 100_000;

    private final Runnable checkpoint;
    private long spent;
    private long nextCheckpoint;

    Effort(Runnable checkpoint) {
        this.checkpoint = checkpoint;
    }

    void add(long entries) {
        spent += entries;
        if (spent < nextCheckpoint) return;
        nextCheckpoint = spent + PER_CHECKPOINT;
        checkpoint.run();
    }

    /** Polls, for work that the rules' allowances do not count. */
    void poll() {
        checkpoint.run();
    }

    /** Polls now and then, for a long loop of such work. */
    void pace(int turn) {
        Pace.poll(turn, checkpoint);
    }

    long spent() {
        return spent;
    }
}
