package dev.pivotry.run;

import dev.pivotry.model.Status;

/** Unwinds work that a limit or a cancel has ended. It never reaches the user. */
public final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final Status status;

    Stopped(Status status) {
        super(status.label(), null, false, false);
        this.status = status;
    }

    /** Returns the limit that ended the work. */
    public Status status() {
        return status;
    }
}
