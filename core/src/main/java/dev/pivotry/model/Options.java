package dev.pivotry.model;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Options {
    private final Values values;

    /** The settings; never changed once an {@code Options} holds them. */
    private static final class Values implements Cloneable {
        Method method = Method.AUTO;
        Backend backend = Backend.AUTO;
        int threads;

        @Nullable
        String device;

        long deviceMemory;

        @Nullable
        Path cacheFolder;

        @Nullable
        Duration timeLimit;

        @Nullable
        Path checkpoint;

        Duration checkpointInterval = Duration.ofMinutes(1);

        long iterationLimit = Long.MAX_VALUE;
        long nodeLimit = Long.MAX_VALUE;
        double gap = 1e-4;
        long seed = 1;
        boolean relax;
        boolean scaling = true;
        boolean presolve = true;

        @Nullable
        Basis basis;

        Listener listener = Listener.SILENT;
        BooleanSupplier cancel = () -> false;
        double @Nullable [] start;

        @Nullable
        Consumer<Move> watcher;

        @Nullable
        LazyConstraints lazyConstraints;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private Options(Values values) {
        this.values = values;
    }

    /** Returns the defaults: automatic method and backend, every processor, no limits. */
    public static Options defaults() {
        return new Options(new Values());
    }

    private Options with(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new Options(copy);
    }

    /** Returns the method. */
    public Method method() {
        return values.method;
    }

    /** Asks for a method. One that cannot serve the model is an error, never swapped for another. */
    public Options withMethod(Method method) {
        return with(v -> v.method = Objects.requireNonNull(method));
    }

    /** Returns the backend. */
    public Backend backend() {
        return values.backend;
    }

    /** Asks for a backend. One that cannot run here is an error, never swapped for another. */
    public Options withBackend(Backend backend) {
        return with(v -> v.backend = Objects.requireNonNull(backend));
    }

    /** Returns the OpenCL device that was named, if one was. */
    public Optional<String> device() {
        return Optional.ofNullable(values.device);
    }

    /**
     * Names the OpenCL device by its number, or by a part of its name or its driver's in any case. The default is the
     * GPU with the most memory. Whether a device is used at all is up to the backend.
     */
    public Options withDevice(String device) {
        if (device.isBlank()) throw new IllegalArgumentException("the device is blank, expected a number or a name");
        return with(v -> v.device = device.strip());
    }

    /** Returns the limit on a device's memory in bytes, if there is one. */
    public OptionalLong deviceMemory() {
        return values.deviceMemory > 0 ? OptionalLong.of(values.deviceMemory) : OptionalLong.empty();
    }

    /** Limits the bytes that a solve's matrices take on a device. */
    public Options withDeviceMemory(long bytes) {
        if (bytes < 1) throw new IllegalArgumentException("the device memory is " + bytes + ", expected at least 1");
        return with(v -> v.deviceMemory = bytes);
    }

    /** Returns the cache folder, if there is one. */
    public Optional<Path> cacheFolder() {
        return Optional.ofNullable(values.cacheFolder);
    }

    /**
     * Keeps calibrations and built OpenCL programs in a folder, which is made when needed. By default they last as long
     * as the JVM. The programs are machine code, so others should not be able to write there.
     */
    public Options withCacheFolder(Path folder) {
        return with(v -> v.cacheFolder = Objects.requireNonNull(folder));
    }

    /**
     * Returns the most threads that a solve uses. The default is the least of the processors that the cgroup and the
     * affinity mask allow, {@code SLURM_CPUS_PER_TASK} and {@code OMP_NUM_THREADS}.
     */
    public int threads() {
        return values.threads > 0 ? values.threads : Allotment.threads();
    }

    /** Limits the threads. The count changes the speed and never the answer. */
    public Options withThreads(int threads) {
        if (threads < 1) throw new IllegalArgumentException("threads is " + threads + ", expected at least 1");
        return with(v -> v.threads = threads);
    }

    /** Returns the limit on wall time, if there is one. */
    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(values.timeLimit);
    }

    /** Limits the wall time. */
    public Options withTimeLimit(Duration limit) {
        if (limit.isNegative()) throw new IllegalArgumentException("the time limit is negative, expected 0 or more");
        return with(v -> v.timeLimit = limit);
    }

    /** Returns the checkpoint's file, if there is one. */
    public Optional<Path> checkpoint() {
        return Optional.ofNullable(values.checkpoint);
    }

    /**
     * Saves the work in a file at intervals, at a limit or a cancel and at the end, and resumes from the file if it
     * exists. Remove it once the answer is safe. This serves the solve of a model and the inversion of a matrix; other
     * work throws a {@link PivotryException}, as does a file that is damaged or is of another model.
     */
    public Options withCheckpoint(Path file) {
        return with(v -> v.checkpoint = Objects.requireNonNull(file));
    }

    /** Drops the checkpoint's file. */
    public Options withoutCheckpoint() {
        return with(v -> v.checkpoint = null);
    }

    /** Returns the time within which one save of a checkpoint follows another. */
    public Duration checkpointInterval() {
        return values.checkpointInterval;
    }

    /** Sets the time within which a checkpoint is saved again; the default is a minute. It never changes the answer. */
    public Options withCheckpointInterval(Duration interval) {
        if (interval.isNegative()) {
            throw new IllegalArgumentException("the checkpoint interval is negative, expected 0 or more");
        }
        return with(v -> v.checkpointInterval = interval);
    }

    /** Returns the limit on iterations; {@link Long#MAX_VALUE} for none. */
    public long iterationLimit() {
        return values.iterationLimit;
    }

    /** Limits the iterations. */
    public Options withIterationLimit(long limit) {
        if (limit < 0) throw new IllegalArgumentException("the iteration limit is " + limit + ", expected 0 or more");
        return with(v -> v.iterationLimit = limit);
    }

    /** Returns the limit on a search's nodes; {@link Long#MAX_VALUE} for none. */
    public long nodeLimit() {
        return values.nodeLimit;
    }

    /** Limits the nodes of a tree search. The root counts as one, and is solved whatever the limit. */
    public Options withNodeLimit(long limit) {
        if (limit < 0) throw new IllegalArgumentException("the node limit is " + limit + ", expected 0 or more");
        return with(v -> v.nodeLimit = limit);
    }

    /** Returns the lazy constraints, if there are any. */
    public Optional<LazyConstraints> lazyConstraints() {
        return Optional.ofNullable(values.lazyConstraints);
    }

    /** Has each solution that branch and cut would accept examined first. Other methods refuse this. */
    public Options withLazyConstraints(LazyConstraints constraints) {
        return with(v -> v.lazyConstraints = Objects.requireNonNull(constraints));
    }

    /** Returns the relative gap at which a search may stop. */
    public double gap() {
        return values.gap;
    }

    /** Sets the relative gap at which a search may stop. Linear programs are always solved to the check's tolerance. */
    public Options withGap(double gap) {
        if (!(gap >= 0 && gap < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("the gap is " + gap + ", expected a finite number from 0");
        }
        return with(v -> v.gap = gap);
    }

    /** Returns the seed of the methods that draw random numbers. */
    public long seed() {
        return values.seed;
    }

    /** Seeds the methods that draw random numbers; the default is 1. The same seed gives the same bits. */
    public Options withSeed(long seed) {
        return with(v -> v.seed = seed);
    }

    /** Returns whether the continuous relaxation is solved in place of the model. */
    public boolean relax() {
        return values.relax;
    }

    /** Solves the continuous relaxation in place of the model; see {@link Problem#relaxation()}. */
    public Options withRelax(boolean relax) {
        return with(v -> v.relax = relax);
    }

    /** Returns whether methods scale the rows and columns. */
    public boolean scaling() {
        return values.scaling;
    }

    /** Turns the scaling of rows and columns on or off. */
    public Options withScaling(boolean scaling) {
        return with(v -> v.scaling = scaling);
    }

    /** Returns whether the model may be reduced before a method sees it. */
    public boolean presolve() {
        return values.presolve;
    }

    /** Turns presolve on or off. The answer is always in terms of the original model, and is checked on it. */
    public Options withPresolve(boolean presolve) {
        return with(v -> v.presolve = presolve);
    }

    /** Returns the basis to start from, if there is one. */
    public Optional<Basis> basis() {
        return Optional.ofNullable(values.basis);
    }

    /**
     * Starts from a basis of the model, which need not be feasible or regular, and skips presolve. Methods that do not
     * start from a basis ignore it. A solve refuses a basis of another size; a {@code Solver} carries one over.
     */
    public Options withBasis(Basis basis) {
        return with(v -> v.basis = Objects.requireNonNull(basis));
    }

    /** Drops the basis to start from. */
    public Options withoutBasis() {
        return with(v -> v.basis = null);
    }

    /** Returns the start point, if there is one. */
    public Optional<double[]> start() {
        return Optional.ofNullable(values.start).map(double[]::clone);
    }

    /**
     * Starts {@link Method#MULTIPLEX} or a search from a value for each variable; the point need not be feasible.
     * Methods that do not start from a point ignore it.
     */
    public Options withStart(double... start) {
        double[] copy = start.clone();
        for (int col = 0; col < copy.length; col++) {
            if (Double.isFinite(copy[col])) continue;
            throw new IllegalArgumentException(
                    "value " + col + " of the start is " + copy[col] + ", expected a finite number");
        }
        return with(v -> v.start = copy);
    }

    /** Returns the watcher of moves, if there is one. */
    public Optional<Consumer<Move>> watcher() {
        return Optional.ofNullable(values.watcher);
    }

    /** Shows each move of {@link Method#MULTIPLEX} to a watcher, on the solving thread. Other methods ignore it. */
    public Options withWatcher(Consumer<Move> watcher) {
        return with(v -> v.watcher = Objects.requireNonNull(watcher));
    }

    /** Returns the listener. */
    public Listener listener() {
        return values.listener;
    }

    /** Sends decisions, warnings and progress to a listener. */
    public Options withListener(Listener listener) {
        return with(v -> v.listener = Objects.requireNonNull(listener));
    }

    /** Returns the cancel test. */
    public BooleanSupplier cancel() {
        return values.cancel;
    }

    /** Ends the solve as {@link Status#INTERRUPTED} once this test, which the solving thread asks often, is true. */
    public Options withCancel(BooleanSupplier cancel) {
        return with(v -> v.cancel = Objects.requireNonNull(cancel));
    }
}
