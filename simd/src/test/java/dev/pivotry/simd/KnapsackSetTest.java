package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.dp.Knapsack;
import dev.pivotry.dp.Loading;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Pisinger's instances, against their published optima. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class KnapsackSetTest {
    @Test
    void everyMethodFindsEachOptimumAndBothBackendsTheSameLoading() throws IOException {
        Path folder = Path.of(System.getProperty("pivotry.shared"), "data/knapsack");
        List<String> lines = Files.readAllLines(folder.resolve("reference.tsv"));
        assertTrue(lines.size() > 1);
        Options options = Options.defaults();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split("\t");
            Knapsack knapsack = Knapsack.read(folder.resolve(cells[0]));
            Options whole = options.withPresolve(knapsack.items().size() > 5000);
            Loading scalar = knapsack.solve(whole.withBackend(Backend.SCALAR), Knapsack.Algorithm.TABLE, 0);
            Loading simd = knapsack.solve(whole.withBackend(Backend.SIMD), Knapsack.Algorithm.TABLE, 0);
            assertEquals(Backend.SIMD, simd.backend());
            assertArrayEquals(scalar.counts(), simd.counts(), cells[0]);
            for (Loading loading :
                    List.of(simd, knapsack.solve(options), knapsack.solve(options, Knapsack.Algorithm.CORE, 0))) {
                assertEquals(Status.OPTIMAL, loading.status(), cells[0]);
                assertEquals(Double.parseDouble(cells[3]), loading.objective(), cells[0]);
            }
        }
    }
}
