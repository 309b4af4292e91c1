package dev.pivotry.simd;

import static dev.pivotry.testing.Notes.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.model.Backend;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import dev.pivotry.testing.ChildJvm;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** When the chooser takes up the vector kernels, and what it says when it cannot. */
class StartTest {
    private static final String FLAG = "--add-modules jdk.incubator.vector";

    @Test
    void withoutTheModuleTheWarningNamesTheFlag() throws Exception {
        List<String> lines = ChildJvm.run(120, "", Map.of()).lines().toList();
        assertMentions(lines, "backend simd cannot run: the Vector API is off");
        assertMentions(lines.stream().filter(line -> line.startsWith("auto: ")).toList(), "OPTIMAL on SCALAR", FLAG);
    }

    @Test
    void aSmallFirstSolveLoadsNoVectorCode() throws Exception {
        String output = ChildJvm.run(30, "", Map.of(), FLAG.replace(' ', '='), "-verbose:class");
        int solved = output.indexOf("auto: OPTIMAL on SCALAR, warnings []");
        assertFalse(output.substring(0, solved).contains("DoubleVector"));
        assertMentions(output.substring(solved), "DoubleVector");
    }

    private static Backend pick(Chooser chooser, int order) {
        Work work = new Work(Work.Kind.TABLEAU, order, order);
        return chooser.perform(work, new Run(Options.defaults()), Kernels::backend);
    }

    @Test
    void largeWorkOrMuchSmallWorkGoesToVectors() {
        assertEquals(Backend.SIMD, pick(new Chooser(List.of(new SimdProvider())), 1000));
        Chooser chooser = new Chooser(List.of(new SimdProvider()));
        assertEquals(Backend.SCALAR, pick(chooser, 100));
        for (int k = 0; k < 50; k++) pick(chooser, 100);
        assertEquals(Backend.SIMD, pick(chooser, 16));
        assertEquals(Backend.SCALAR, pick(chooser, 4));
    }
}
