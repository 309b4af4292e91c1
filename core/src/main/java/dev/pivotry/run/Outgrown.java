package dev.pivotry.run;

/** Ends a method that has become dearer than another, which its caller has standing by. */
public final class Outgrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Takes the reason, as the log gives it. */
    public Outgrown(String reason) {
        super(reason, null, false, false);
    }
}
