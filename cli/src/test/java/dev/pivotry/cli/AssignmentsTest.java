package dev.pivotry.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentsTest {
    @Test
    void readsNamesWithBracketsAndEitherSeparator() {
        assertEquals(Map.of("x[1,2]", 1.0, "y", -0.5, "z", 2e3), Assignments.parse("x[1,2]=1, y = -.5;z=2e3,"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "=1", "a=", "a=1,5", "a=1e999", "a=nan", "a=1,a=2"})
    void refusesAnythingElse(String text) {
        String message = assertThrows(IllegalArgumentException.class, () -> Assignments.parse(text))
                .getMessage();
        assertTrue(message.startsWith("--start ") && message.contains("expected"), message);
    }
}
