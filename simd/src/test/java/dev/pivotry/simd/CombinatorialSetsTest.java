package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.combinatorial.Cover;
import dev.pivotry.combinatorial.SetCover;
import dev.pivotry.combinatorial.Tour;
import dev.pivotry.combinatorial.TravellingSalesman;
import dev.pivotry.model.Options;
import dev.pivotry.model.Status;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Holds tours and covers to the published optima. It runs when {@code -Dpivotry.shared} names their folder. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class CombinatorialSetsTest {
    @Test
    void toursOfUpTo202CitiesAreProvedAndLargerOnesAreWithinOnePerCent() throws IOException {
        for (Reference reference : Reference.read("data/tsplib/reference.tsv")) {
            TravellingSalesman problem = TravellingSalesman.read(reference.file());
            double gap = problem.cities() <= 202 ? 0 : 0.01;
            Tour tour = problem.solve(Options.defaults().withGap(gap));
            assertEquals(Status.OPTIMAL, tour.status(), reference.name());
            assertEquals(reference.objective(), tour.objective(), gap * reference.objective(), reference.name());
            assertTrue(tour.bound() <= reference.objective(), reference.name());
        }
    }

    @Test
    void everyCoverIsProved() throws IOException {
        for (Reference reference : Reference.read("data/setcover/reference.tsv")) {
            Cover cover = SetCover.read(reference.file()).solve();
            assertEquals(Status.OPTIMAL, cover.status(), reference.name());
            assertEquals(reference.objective(), cover.objective(), reference.name());
        }
    }
}
