package dev.pivotry.dense;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Work;
import dev.pivotry.kernel.choice.Chooser;
import dev.pivotry.model.Options;
import dev.pivotry.run.Run;
import dev.pivotry.run.Stopped;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Runs one call of the API, under its own clock and on kernels that end with it. */
final class Calls {
    private Calls() {}

    static <T> T onKernels(Work work, Options options, BiFunction<Kernels, Run, T> job) {
        return limited(() -> {
            Run run = new Run(options);
            run.checkpoint();
            return Chooser.installed().perform(work, run, kernels -> job.apply(kernels, run));
        });
    }

    static <T> T limited(Supplier<T> job) {
        try {
            return job.get();
        } catch (Stopped stopped) {
            throw new LimitException(stopped.status());
        }
    }
}
