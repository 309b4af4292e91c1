package dev.pivotry.model;

/** Hears what a solve is doing. It is called on the solving thread, so it should return quickly. */
public interface Listener {
    /** Hears nothing. */
    Listener SILENT = new Listener() {};

    /** Hears a decision, such as the choice of a method or a backend, with its reason. */
    default void note(String message) {}

    /** Hears of something that the user should know, such as a slow path or a doubtful line in a file. */
    default void warning(String message) {}

    /** Hears of each better solution of an integer program. */
    default void improved(Incumbent solution) {}

    /** Hears how far a method has come, about once a second. */
    default void progress(Progress progress) {}
}
