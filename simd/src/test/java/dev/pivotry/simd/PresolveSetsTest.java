package dev.pivotry.simd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.pivotry.ModelFiles;
import dev.pivotry.Pivotry;
import dev.pivotry.lp.presolve.Presolve;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.testing.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds presolve to the public sets. It runs when {@code -Dpivotry.shared} names the folder that holds them. */
@Tag("shared")
@EnabledIfSystemProperty(named = "pivotry.shared", matches = ".+")
class PresolveSetsTest {
    private static final int MOST_ENTRIES = 25_000;
    private static final Options DUAL = Options.defaults().withMethod(Method.DUAL);

    private final Path data = Path.of(System.getProperty("pivotry.shared"), "data");

    @ParameterizedTest
    @CsvSource({"netlib, OPTIMAL", "netlib-infeasible, INFEASIBLE"})
    void restoredAnswersRarelyNeedMoreWork(String set, Status status) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(data.resolve(set))) {
            files = all.filter(file -> file.toString().endsWith(".mps.gz")).toList();
        }
        assertFalse(files.isEmpty());
        List<String> mended = new ArrayList<>();
        for (Path file : files) {
            Problem problem = ModelFiles.read(file);
            if (problem.matrix().nonzeros() > MOST_ENTRIES) continue;
            Notes heard = new Notes();
            Solution solution = Pivotry.solve(problem, DUAL.withListener(heard));
            assertEquals(status, solution.status(), file.toString());
            Options warm = DUAL.withBasis(solution.basis().orElseThrow());
            if (heard.notes.toString().contains("going on without presolve")
                    || (status == Status.OPTIMAL && Pivotry.solve(problem, warm).iterations() > 0)) {
                mended.add(file.toString());
            }
        }
        assertTrue(mended.size() <= files.size() / 20, mended::toString);
    }

    /** The sizes are those that HiGHS 1.15 leaves. */
    @ParameterizedTest
    @CsvSource({
        "netlib/agg3, 282, 2298",
        "netlib/stocfor3, 8259, 50444",
        "lp-large/baxter_mat, 18859, 78455",
        "lp-large/cre-b, 4990, 106238",
        "lp-large/ken-11, 5481, 27355",
        "lp-large/osa-14, 2266, 136870",
        "lp-large/pds-06, 2067, 27083",
        "lp-large/qap12, 2794, 33528"
    })
    void whatIsLeftIsWithinATenthOfWhatHighsLeaves(String name, int rows, int entries) throws IOException {
        Problem problem = ModelFiles.read(data.resolve(name + ".mps.gz"));
        Problem left = Presolve.reduce(problem, new Run(DUAL)).orElseThrow().problem();
        assertTrue(left.rows() <= 1.1 * rows && left.matrix().nonzeros() <= 1.1 * entries, left::toString);
    }
}
