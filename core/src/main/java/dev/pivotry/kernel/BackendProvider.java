package dev.pivotry.kernel;

import dev.pivotry.model.Backend;
import dev.pivotry.model.BackendInfo;

/**
 * A backend on the processor, found with {@link java.util.ServiceLoader}. Creating a provider must load nothing that
 * may be missing.
 */
public interface BackendProvider {
    /** Returns the backend that this provides. */
    Backend backend();

    /** Finds out whether the backend can run here. */
    BackendInfo probe();

    /** Opens the kernels, once {@link #probe()} has said that they can run. */
    Kernels open(Session session);
}
