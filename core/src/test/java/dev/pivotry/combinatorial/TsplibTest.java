package dev.pivotry.combinatorial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pivotry.model.InputException;
import dev.pivotry.model.Status;
import dev.pivotry.testing.Notes;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads each part of the TSPLIB format, with distances that are worked out from its definitions. */
class TsplibTest {
    private static final String SQUARE =
            "TYPE: TSP/DIMENSION: 4/EDGE_WEIGHT_TYPE: EUC_2D/NODE_COORD_SECTION/1 0 0/2 30 0/3 30 40/4 0 40/";
    private static final String MATRIX =
            "DIMENSION: 3/EDGE_WEIGHT_TYPE: EXPLICIT/EDGE_WEIGHT_FORMAT: FULL_MATRIX/EDGE_WEIGHT_SECTION/";

    private final Notes notes = new Notes();

    private TravellingSalesman parse(String text) {
        return TravellingSalesman.read(
                new ByteArrayInputStream(text.replace('/', '\n').getBytes(StandardCharsets.UTF_8)), "f", notes);
    }

    @ParameterizedTest
    @CsvSource({
        "EUC_2D, 0 0, 1.5 2, 3", "EUC_3D, 1 1 1, 3 4 7, 7", "MAX_2D, 0 0, 2.6 -1, 3", "MAX_3D, 0 0 0, 1 2 -9.4, 9",
        "MAN_2D, 0 0, 1.3 -1.3, 3", "MAN_3D, 0 0 0, 1 2 3.2, 6", "CEIL_2D, 0 0, 1 1, 2", "ATT, 0 0, 30 10, 10",
        "ATT, 0 0, 30 11, 11", "GEO, 0 0, 0 1, 112", "GEO, -0.30 0, 0.30 0, 112", "GEO, 5 5, 5 5, 1",
        "GEO, 0 0, 0 90, 10020", "XRAY1, 5 0 0, 355 3 4, 1000", "XRAY2, 5 0 0, 355 18 4, 1200"
    })
    void eachTypeOfDistanceFollowsItsDefinition(String type, String one, String other, double distance) {
        assertEquals(
                distance,
                parse("EDGE_WEIGHT_TYPE: " + type + "/NODE_COORD_SECTION/1 " + one + "/2 " + other)
                        .distance(0, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "FULL_MATRIX, 0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0",
        "UPPER_ROW, 12 13 14/23 24/34",
        "LOWER_COL, 12 13 14 23 24 34",
        "LOWER_ROW, 12/13 23/14 24 34",
        "UPPER_COL, 12 13 23 14 24 34",
        "UPPER_DIAG_ROW, 0 12 13 14 0 23 24 0 34 0",
        "LOWER_DIAG_COL, 0 12 13 14 0 23 24 0 34 0",
        "LOWER_DIAG_ROW, 0 12 0 13 23 0 14 24 34 0",
        "UPPER_DIAG_COL, 0 12 0 13 23 0 14 24 34 0"
    })
    void eachFormatOfMatrixPutsItsEntriesInPlace(String format, String entries) {
        TravellingSalesman problem = parse("TYPE: TSP/DIMENSION: 4/EDGE_WEIGHT_TYPE: EXPLICIT/EDGE_WEIGHT_FORMAT: "
                + format + "/EDGE_WEIGHT_SECTION/" + entries + "/DISPLAY_DATA_SECTION/1 0 0/EOF");
        for (int i = 1; i <= 4; i++) {
            for (int j = 1; j <= 4; j++) {
                assertEquals(i == j ? 0 : 10 * Math.min(i, j) + Math.max(i, j), problem.distance(i - 1, j - 1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SQUARE + "EOF/anything",
                "\ufefftype : tsp (mine)\r/dimension 4\r"
                        + "/edge_weight_type:euc_2d\r/node_coord_section:\r/ 3\t3e1\t40.0\r//1 0 0\r/4 0 40\r/2 30 0",
                "My cities/EDGE_WEIGHT_TYPE: EUC_2D/NODE_COORD_SECTION/0,0,0/1,30,0/2,30,40/3,0,40"
            })
    void looseSpellingsReadAlike(String text) {
        Tour tour = parse(text).solve();
        assertEquals(140, tour.objective());
        assertArrayEquals(new int[] {0, 1, 2, 3}, tour.cities());
    }

    @ParameterizedTest
    @CsvSource({
        SQUARE + "FIXED_EDGES_SECTION/1 3/-1, 160",
        SQUARE + "FIXED_EDGES_SECTION/1 3/3 2/2 4/4 1/-1, 180",
        SQUARE + "FIXED_EDGES_SECTION/1 2/2 3/3 1/-1, NaN",
        SQUARE + "FIXED_EDGES_SECTION/1 2/1 3/1 4/-1, NaN",
        SQUARE + "EDGE_DATA_SECTION/1 3/1 4/2 3/2 4/3 4/-1, 180",
        "TYPE: ATSP/" + MATRIX + "0 1 5 5 0 1 1 5 0/FIXED_EDGES_SECTION/2 1/-1, 15",
        "TYPE: HCP/DIMENSION: 4/EDGE_DATA_FORMAT: ADJ_LIST/EDGE_DATA_SECTION/1 2 4 -1/3 2 4 -1/-1, 4",
        "TYPE: HCP/DIMENSION: 4/EDGE_DATA_FORMAT: EDGE_LIST/EDGE_DATA_SECTION/1 2/2 3/3 1/3 4/-1, NaN"
    })
    void fixedAndListedEdgesBindTheTour(String text, double length) {
        Tour tour = parse(text).solve();
        assertEquals(Double.isNaN(length) ? Status.INFEASIBLE : Status.OPTIMAL, tour.status());
        assertEquals(length, tour.objective());
    }

    @Test
    void anAsymmetricMatrixUnderTheTypeTspIsTakenAsItIs() {
        assertArrayEquals(
                new int[] {0, 2, 1},
                parse("TYPE: TSP/" + MATRIX + "0 5 1 1 0 5 5 1 0").solve().cities());
        Notes.assertMentions(notes.warnings, "f:1:1", "read as ATSP");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "\"\"|f:1:1: the file ends, expected a TSPLIB header",
                "1 0 0|f:1:1: found '1', expected a TSPLIB header",
                "TYPE: CVRP|f:1:7: found 'CVRP', expected the type TSP, ATSP or HCP",
                "DIMENSION: -4|f:1:12: found '-4', expected a number of cities",
                "DIMENSION: 4/DIMENSION: 5|f:2:12: found '5', expected 4 as above",
                "EDGE_WEIGHT_TYPE: SPECIAL|f:1:19: found 'SPECIAL', expected EXPLICIT or one of EUC_2D",
                "EDGE_WEIGHT_FORMAT: UPPER|f:1:21: found 'UPPER', expected FUNCTION or one of",
                "DIMENSION: 4/NODE_COORD_SECTION|f:2:1: found NODE_COORD_SECTION without EDGE_WEIGHT_TYPE",
                "DIMENSION: 200000000/EDGE_WEIGHT_TYPE: ATT/NODE_COORD_SECTION/1 0 0/EOF"
                        + "|f:5:1: found 'EOF', expected the coordinates of city 2",
                "EDGE_WEIGHT_TYPE: ATT/NODE_COORD_SECTION/1 0 0/1 2 2"
                        + "|f:4:1: found '1', expected each city's number once",
                "EDGE_WEIGHT_TYPE: ATT/NODE_COORD_SECTION/1 0/2 2 2"
                        + "|f:3:4: the line ends, expected coordinate 2 of city 1",
                "EDGE_WEIGHT_TYPE: ATT/NODE_COORD_SECTION/1 0 0 0|f:3:7: found '0', expected the end of the line",
                "EDGE_WEIGHT_TYPE: ATT/NODE_COORD_SECTION/1 0,5 nan"
                        + "|f:3:3: found '0,5', expected coordinate 1 of city 1",
                SQUARE + "5 1 1|f:9:1: found '5', expected the end of the section after the 4 cities",
                SQUARE + "FIXED_EDGES_SECTION/1 5|f:10:3: found '5', expected a city's number from 1 to 4",
                SQUARE + "FIXED_EDGE_SECTION/1 3|f:9:1: found 'FIXED_EDGE_SECTION', expected a section",
                MATRIX + "0 1 2 3|f:5:8: the file ends, expected number 5 of the 9 distances of FULL_MATRIX",
                MATRIX + "0 1 2x|f:5:5: found '2x', expected a distance",
                MATRIX + "0 1 2 3 4 5 6 7 8 9|f:5:19: found '9', expected the end of the section"
            })
    void aBadFileGetsThePlaceAndTheCause(String text, String message) {
        Notes.assertMentions(assertThrows(InputException.class, () -> parse(text)), message);
    }
}
