package dev.pivotry.run;

/** Polls from a loop whose turns are each too short to be worth a checkpoint. */
public final class Pace {
    private static final int MASK = (1 << 13) - 1;
    private static final int LINES = 1 << 10;
    private static final int LONG_LINE = 1 << 10;

    private Pace() {}

    /** Returns whether a pass over a matrix should poll at a row or a column, given its number and its entries. */
    public static boolean isDue(int line, int entries) {
        return line % LINES == 0 || entries > LONG_LINE;
    }

    /** Runs the checkpoint at one turn in about 8,000, and so never in a short loop. */
    public static void poll(int turn, Runnable checkpoint) {
        if ((turn & MASK) == MASK) checkpoint.run();
    }
}
