package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.BackendProvider;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Scans;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.Work;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.Listener;
import dev.pivotry.run.Run;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The two backends on the processor, and the choice between them. */
final class Processors {
    /** Below this many entries a row hardly fills a vector, and plain Java is as fast. */
    private static final long CROSSOVER = 200;

    /** An elimination's rows shrink as it goes, so its matrix must be larger. */
    private static final long ELIMINATION_CROSSOVER = 500;

    /** Loading and compiling the vector code costs more than it saves on matrices of this many entries in all. */
    private static final long WORTH_LOADING = 250_000;

    /** A recursion passes over an entry once or twice, where a dense method does so this many times. */
    private static final long RECURSION_DISCOUNT = 1000;

    /** From this many entries on, a user would notice that the vector kernels are missing. */
    private static final long NOTICEABLE = 10_000;

    private final BackendProvider scalar = new ScalarProvider();
    private final @Nullable BackendProvider simd;
    private final AtomicLong entriesSeen = new AtomicLong();
    private volatile @Nullable BackendInfo simdInfo;

    Processors(List<BackendProvider> providers) {
        BackendProvider found = null;
        for (BackendProvider provider : providers) {
            if (provider.backend() == Backend.SIMD) found = provider;
        }
        simd = found;
    }

    BackendInfo info(Backend backend) {
        if (backend == Backend.SCALAR) return scalar.probe();
        BackendInfo known = simdInfo;
        if (known == null) {
            String remedy = "pivotry-simd is not on the class path; add it,"
                    + " and start the JVM with --add-modules jdk.incubator.vector";
            known = simd == null ? new BackendInfo(Backend.SIMD, false, remedy) : simd.probe();
            simdInfo = known;
        }
        return known;
    }

    /** Returns the faster backend for large work. */
    Backend best() {
        return info(Backend.SIMD).available() ? Backend.SIMD : Backend.SCALAR;
    }

    /**
     * Returns a note on why the work stays on plain Java, or null. Asking loads no vector code, and counts towards
     * loading it, so a JVM that goes on solving moves to the vector kernels.
     */
    @Nullable
    String whyPlain(Work work) {
        long entries = work.rows() * work.cols();
        if (entries < (work.kind() == Work.Kind.ELIMINATION ? ELIMINATION_CROSSOVER : CROSSOVER)) {
            return "backend scalar: the matrix is too small for vectors or a device to pay";
        }
        if (work.kind() == Work.Kind.RECURSION) entries /= RECURSION_DISCOUNT;
        if (entriesSeen.get() >= WORTH_LOADING || entriesSeen.addAndGet(entries) >= WORTH_LOADING) return null;
        boolean off = simd == null
                || ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty();
        return off ? null : "backend scalar: the work is too short to repay compiling simd or starting opencl";
    }

    /** Opens the best backend, and reports that with the reason why the device lost. */
    Kernels openBest(Work work, Run run, String whyNoDevice) {
        BackendInfo info = info(Backend.SIMD);
        if (info.available()) {
            // Joining the text would take a noticeable share of a small job.
            boolean heard = run.options().listener() != Listener.SILENT;
            if (heard) run.note("backend simd: " + info.detail() + "; not opencl: " + whyNoDevice);
        } else if (work.rows() * work.cols() >= NOTICEABLE) {
            run.warn("backend scalar, which is slower than simd: " + info.detail());
            run.note("not opencl: " + whyNoDevice);
        } else {
            run.note("backend scalar: " + info.detail() + "; not opencl: " + whyNoDevice);
        }
        return open(best(), Session.of(run));
    }

    /** Opens a backend that can run. */
    Kernels open(Backend backend, Session session) {
        if (backend == Backend.SCALAR) return scalar.open(session);
        if (entriesSeen.get() < WORTH_LOADING) entriesSeen.set(WORTH_LOADING);
        return Objects.requireNonNull(simd).open(session);
    }

    /** Returns the best kernels on single vectors, which hold nothing that needs closing. */
    Scans scans() {
        try (Kernels kernels = open(best(), Session.of(1))) {
            return kernels.scans();
        }
    }
}
