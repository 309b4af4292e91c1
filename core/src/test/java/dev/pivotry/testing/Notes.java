package dev.pivotry.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Listener;
import java.util.ArrayList;
import java.util.List;

/** A listener that keeps what it is told. */
public final class Notes implements Listener {
    /** The notes, in order. */
    public final List<String> notes = new ArrayList<>();

    /** The warnings, in order. */
    public final List<String> warnings = new ArrayList<>();

    @Override
    public void note(String message) {
        notes.add(message);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    /** Asserts that the text of something holds every part. */
    public static void assertMentions(Object subject, String... parts) {
        for (String part : parts) assertTrue(subject.toString().contains(part), part + " is not in " + subject);
    }
}
