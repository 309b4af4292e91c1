package dev.pivotry.cli;

import dev.pivotry.model.Status;

/** The exit codes. */
final class Exit {
    /** An answer, which may be that there is no optimum. */
    static final int ANSWER = 0;

    /** An imprecise result, a failed check or an internal fault. */
    static final int FAULT = 1;

    /** Bad usage or bad input. */
    static final int BAD_INPUT = 2;

    /** Stopped by a limit or a signal. */
    static final int STOPPED = 3;

    private Exit() {}

    static int of(Status status) {
        return status.isAnswer() ? ANSWER : status.isLimit() ? STOPPED : FAULT;
    }
}
