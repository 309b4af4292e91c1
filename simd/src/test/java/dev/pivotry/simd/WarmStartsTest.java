package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.Solver;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Model;
import dev.pivotry.model.Options;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Cuts off the optimum of each netlib model, by a bound and by a row, and solves on. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class WarmStartsTest {
    /** The few larger models would take most of the time, and gain the most from a warm start. */
    private static final int MOST_ROWS = 2000;

    private static final Options OPTIONS = Options.defaults().withThreads(1);

    @Test
    void aWarmSolveTakesUnderATenthOfTheColdIterationsInTheMedian() throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(Path.of(System.getProperty("pivotry.shared"), "data/netlib"))) {
            files = all.filter(file -> file.toString().contains(".mps"))
                    .sorted()
                    .toList();
        }
        List<Double> byBound = new ArrayList<>();
        List<Double> byRow = new ArrayList<>();
        for (Path file : files) {
            Model model = Model.from(ModelFiles.read(file));
            if (model.constraints().size() > MOST_ROWS) continue;
            Solution optimum = Pivotry.solve(model, OPTIONS);
            Basis basis = optimum.basis().orElseThrow();
            List<Variable> inside = new ArrayList<>(model.variables());
            inside.removeIf(x ->
                    basis.column(x.index()) != BasisStatus.BASIC || optimum.value(x) < Math.max(0, x.lower()) + 1e-3);
            if (inside.isEmpty()) continue;
            Collections.shuffle(inside, new Random(1));
            Variable x = inside.get(0);
            double upper = x.upper();
            double half = (optimum.value(x) + Math.max(0, x.lower())) / 2;
            byBound.add(share(file, model, basis, () -> x.atMost(half)));
            x.atMost(upper);
            List<Variable> some = inside.subList(0, Math.min(5, inside.size()));
            double sum = some.stream().mapToDouble(optimum::value).sum();
            byRow.add(share(
                    file,
                    model,
                    basis,
                    () -> model.addConstraint(Linear.sum(some).atMost(0.9 * sum))));
        }
        for (List<Double> shares : List.of(byBound, byRow)) {
            Collections.sort(shares);
            assertTrue(shares.size() > files.size() / 2 && shares.get(shares.size() / 2) < 0.1, shares::toString);
        }
    }

    private static double share(Path file, Model model, Basis optimal, Runnable cut) {
        Solver solver = new Solver(OPTIONS.withBasis(optimal));
        solver.solve(model);
        cut.run();
        Solution warm = solver.solve(model);
        Solution cold = Pivotry.solve(model, OPTIONS);
        assertEquals(cold.status(), warm.status(), file::toString);
        if (cold.status() == Status.OPTIMAL) {
            double allowed = 1e-7 * Math.max(1, Math.abs(cold.objective()));
            assertEquals(cold.objective(), warm.objective(), allowed, file::toString);
        }
        return warm.iterations() / Math.max(1.0, cold.iterations());
    }
}
