package dev.pivotry.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.model.Problem;
import dev.pivotry.model.Sense;
import dev.pivotry.model.VariableType;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DraftTest {
    private static Draft blank(int rows, int columns) {
        Draft draft = new Draft();
        for (int row = 0; row < rows; row++) draft.addRow(-row, row);
        for (int col = 0; col < columns; col++) draft.addColumn(col, 0, col, VariableType.CONTINUOUS);
        return draft;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void entriesAreSummedWhateverTheirOrder(boolean rising) {
        SplittableRandom random = new SplittableRandom(7);
        for (int trial = 0; trial < 200; trial++) {
            int rows = random.nextInt(1, 6);
            int columns = random.nextInt(1, 6);
            Draft draft = blank(rows, columns);
            double[][] sums = new double[rows][columns];
            for (int k = 0; k < rows * columns; k++) {
                int row = rising ? k / columns : random.nextInt(rows);
                int value = random.nextInt(-2, 3);
                draft.addEntry(row, k % columns, value);
                sums[row][k % columns] += value;
            }
            Problem problem = draft.toBuilder(Sense.MINIMIZE).build();
            for (int row = 0; row < rows; row++) {
                for (int col = 0; col < columns; col++) {
                    assertEquals(sums[row][col], problem.matrix().get(row, col));
                }
            }
            assertEquals("c" + rows, problem.rowName(rows - 1));
            assertEquals(1 - rows, problem.rowLower(rows - 1));
            assertEquals("x" + columns, problem.columnName(columns - 1));
            assertEquals(columns - 1, problem.cost(columns - 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"-1, 1", "2, 1", "0, NaN", "1, Infinity"})
    void aBadEntryIsRefused(int row, double value) {
        Draft draft = blank(2, 2);
        draft.addEntry(row, 1, value);
        String message = assertThrows(IllegalArgumentException.class, () -> draft.toBuilder(Sense.MINIMIZE))
                .getMessage();
        assertTrue(message.contains("(" + row + ", 1)"), message);
    }
}
