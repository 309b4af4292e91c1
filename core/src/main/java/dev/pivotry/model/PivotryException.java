package dev.pivotry.model;

/** A request that cannot be served: bad input, or a method or backend that cannot do the work. */
public class PivotryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception whose one-line message names the cause. */
    public PivotryException(String message) {
        super(message);
    }

    /** Creates an exception whose one-line message explains an underlying failure. */
    public PivotryException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Returns the one-line message, which is never null. */
    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
