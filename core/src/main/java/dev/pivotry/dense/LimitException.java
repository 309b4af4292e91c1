package dev.pivotry.dense;

import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Status;

/** Dense work has no partial result, so a time limit, an interrupt or a cancel ends it with this exception. */
public final class LimitException extends PivotryException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    LimitException(Status status) {
        super(status == Status.TIME_LIMIT ? "the time limit has passed" : "interrupted");
        this.status = status;
    }

    /** Returns {@link Status#TIME_LIMIT} or {@link Status#INTERRUPTED}. */
    public Status status() {
        return status;
    }
}
