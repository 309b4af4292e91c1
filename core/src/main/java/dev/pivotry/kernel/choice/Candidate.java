package dev.pivotry.kernel.choice;

import dev.pivotry.kernel.BackendProvider;
import dev.pivotry.kernel.Kernels;
import dev.pivotry.kernel.Session;
import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A backend as the chooser sees it: its provider, if the jar is there, and the provider's word, asked for once. */
final class Candidate {
    private final Backend backend;
    private final @Nullable BackendProvider provider;
    private volatile @Nullable BackendInfo info;

    Candidate(Backend backend, List<BackendProvider> providers) {
        this.backend = backend;
        this.provider = providers.stream()
                .filter(p -> p.backend() == backend)
                .findFirst()
                .orElse(null);
    }

    BackendInfo info() {
        BackendInfo known = info;
        if (known == null) {
            known = provider == null ? missing() : provider.probe();
            info = known;
        }
        return known;
    }

    private BackendInfo missing() {
        String remedy = backend == Backend.SIMD
                ? "pivotry-simd is not on the class path; add it,"
                        + " and start the JVM with --add-modules jdk.incubator.vector"
                : "pivotry-gpu is not on the class path; add it, and install an OpenCL driver";
        return new BackendInfo(backend, false, remedy);
    }

    Kernels open(Session session) {
        return Objects.requireNonNull(provider).open(session);
    }
}
