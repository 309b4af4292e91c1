package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.BackendProvider;
import dev.pivotry.kernel.DeviceFailure;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.kernel.Work;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import dev.pivotry.model.PivotryException;
import dev.pivotry.run.Run;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Function;

/** Picks the backend for a piece of work, and says why. Safe to share among threads. */
public final class Chooser {
    /** Below this many entries a matrix hardly fills a vector, and loading the vector code costs more than the work. */
    private static final long TINY = 256;

    /** From this many entries on, a user would notice that the vector kernels are missing. */
    private static final long NOTICEABLE = 10_000;

    private final Map<Backend, Candidate> candidates = new EnumMap<>(Backend.class);

    /** Loaded on first use. */
    private static final class Installed {
        static final Chooser CHOOSER =
                new Chooser(ServiceLoader.load(BackendProvider.class, Chooser.class.getClassLoader()).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList());
    }

    /** Creates a chooser among the scalar reference and these providers. */
    public Chooser(List<BackendProvider> providers) {
        candidates.put(Backend.SCALAR, new Candidate(Backend.SCALAR, List.of(new ScalarProvider())));
        candidates.put(Backend.SIMD, new Candidate(Backend.SIMD, providers));
        candidates.put(Backend.OPENCL, new Candidate(Backend.OPENCL, providers));
    }

    /** Returns the chooser among the backends whose jars are present. */
    public static Chooser installed() {
        return Installed.CHOOSER;
    }

    /** Lists every backend, with what it runs on or why it cannot run. */
    public List<BackendInfo> backends() {
        return candidates.values().stream().map(Candidate::info).toList();
    }

    /**
     * Opens the kernels that the options ask for, or the best ones for the work.
     *
     * @throws PivotryException if the backend that was asked for cannot run
     */
    public Kernels open(Work work, Run run) {
        Backend asked = run.options().backend();
        Backend backend = asked == Backend.AUTO ? pick(work, run) : require(asked);
        return candidate(backend).open(new Session(run.options().threads(), run::checkpoint));
    }

    /**
     * Runs a job on the kernels that {@link #open} gives, and closes them. If the backend was left to the chooser and
     * its device fails, the job runs a second time, on the processor; so it must be able to start again.
     *
     * @throws PivotryException if the backend that was asked for cannot run, or fails
     */
    public <T> T perform(Work work, Run run, Function<Kernels, T> job) {
        try (Kernels kernels = open(work, run)) {
            return job.apply(kernels);
        } catch (DeviceFailure failure) {
            if (run.options().backend() != Backend.AUTO) throw failure;
            run.warn(failure.getMessage() + "; going on with the processor");
        }
        Session session = new Session(run.options().threads(), run::checkpoint);
        try (Kernels kernels = candidate(pick(work, run)).open(session)) {
            return job.apply(kernels);
        }
    }

    private Backend require(Backend asked) {
        BackendInfo info = candidate(asked).info();
        if (!info.available()) throw new PivotryException("backend " + asked.label() + " cannot run: " + info.detail());
        return asked;
    }

    private Backend pick(Work work, Run run) {
        long entries = work.rows() * work.cols();
        if (entries < TINY) {
            run.note("backend scalar: the matrix is too small for vectors to pay");
            return Backend.SCALAR;
        }
        BackendInfo simd = candidate(Backend.SIMD).info();
        if (simd.available()) {
            run.note("backend simd: " + simd.detail());
            return Backend.SIMD;
        }
        String reason = "backend scalar, which is slower than simd: " + simd.detail();
        if (entries >= NOTICEABLE) run.warn(reason);
        else run.note(reason);
        return Backend.SCALAR;
    }

    private Candidate candidate(Backend backend) {
        return Objects.requireNonNull(candidates.get(backend));
    }
}
