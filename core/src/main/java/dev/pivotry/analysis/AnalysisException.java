package dev.pivotry.analysis;

import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Status;

/** An analysis does not apply to a solution, or ended with nothing to show. The solution stands. */
public final class AnalysisException extends PivotryException {
    private static final long serialVersionUID = 1L;
    private final Status status;

    AnalysisException(String message, Status status) {
        super(message);
        this.status = status;
    }

    /**
     * Returns the solution's own status if the analysis does not apply to it, else the limit that ended the analysis,
     * or {@link Status#IMPRECISE}.
     */
    public Status status() {
        return status;
    }
}
