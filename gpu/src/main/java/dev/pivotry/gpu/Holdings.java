package dev.pivotry.gpu;

import dev.pivotry.kernel.DeviceFailure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntSupplier;

/** The calls that give OpenCL objects back. They are made last first, and all of them even if one fails. */
final class Holdings {
    private final Codes codes;
    private final Deque<Release> releases = new ArrayDeque<>();

    private record Release(String call, IntSupplier action) {}

    Holdings(Codes codes) {
        this.codes = codes;
    }

    void add(String call, IntSupplier release) {
        releases.push(new Release(call, release));
    }

    /** Releases everything, and then throws if something failed. */
    void release() {
        while (!releases.isEmpty()) {
            Release next = releases.pop();
            try {
                codes.check(next.call(), next.action().getAsInt());
            } catch (DeviceFailure failure) {
                throw abandon(failure);
            }
        }
    }

    /** Releases everything on the way out of a failure, and returns that failure. */
    <T extends RuntimeException> T abandon(T failure) {
        try {
            release();
        } catch (DeviceFailure another) {
            failure.addSuppressed(another);
        }
        return failure;
    }
}
