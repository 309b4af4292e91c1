package dev.pivotry.run.saved;

import dev.pivotry.model.Listener;
import dev.pivotry.model.Options;
import dev.pivotry.model.PivotryException;
import dev.pivotry.run.saved.CheckpointFile.Name;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One run's checkpoint. Each part of the work {@linkplain #take takes} the section that an earlier run left for it, and
 * {@linkplain #follow leaves} a writer, which must be able to describe that part at any poll of the run and must change
 * nothing. A section that nobody has replaced passes from one version of the file to the next, so a run may be killed
 * while it resumes.
 */
public final class Keeper {
    private final Path path;
    private final Subject subject;
    private final long interval;
    private final Listener listener;
    private final LongSupplier iterations;
    private final long begun = System.nanoTime();
    private final @Nullable CheckpointFile resumed;

    /** The sections of the file in hand that still hold, and the writers of the others. */
    private final Set<Name> stored = new LinkedHashSet<>();

    private final Map<Name, Consumer<Encoder>> writers = new LinkedHashMap<>();
    private @Nullable CheckpointFile file;
    private long due;
    private boolean followsSimplex = true;
    private boolean saving;
    private boolean failing;
    private boolean closed;

    /**
     * Opens the checkpoint that the options name. An empty file counts as none.
     *
     * @param iterations gives those of all runs so far
     * @throws PivotryException if the file is not of this subject, or cannot be written; it is then untouched
     */
    public Keeper(Options options, Subject subject, LongSupplier iterations) {
        this.subject = subject;
        this.iterations = iterations;
        path = options.checkpoint().orElseThrow();
        interval = TimeUnit.NANOSECONDS.convert(options.checkpointInterval());
        due = interval / 2;
        listener = options.listener();
        try {
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                throw new PivotryException(path + ": it is a folder or a device, expected a file for the checkpoint");
            }
            resumed = Files.exists(path) && Files.size(path) > 0 ? matching(CheckpointFile.read(path)) : null;
            new Drafts(path).prepare();
        } catch (IOException e) {
            throw new PivotryException(path + ": the checkpoint cannot be written: " + Drafts.reason(e), e);
        }
        file = resumed;
        if (resumed == null) return;
        stored.addAll(resumed.sections().keySet());
        listener.note("resuming from " + path + ", after " + resumed.spent().toMillis() / 100 / 10.0 + " s of work");
    }

    private CheckpointFile matching(CheckpointFile found) {
        Subject other = found.subject();
        if (other.fingerprint() != subject.fingerprint()) throw refusal("the checkpoint is of another model");
        if (other.work().equals(subject.work())) return found;
        throw refusal("the checkpoint is of " + other.work() + ", and this is " + subject.work());
    }

    /** Returns the exception for a checkpoint that cannot serve, which is then never written to. */
    public PivotryException refusal(String fault) {
        closed = true;
        return CheckpointFile.refusal(path, fault);
    }

    /** Returns whether there was an earlier run. */
    public boolean isResumed() {
        return resumed != null;
    }

    /** Returns the iterations of the earlier runs. */
    public long earlierIterations() {
        return resumed == null ? 0 : resumed.iterations();
    }

    /** Returns whether an earlier run left a section with this label, under whatever key. */
    public boolean has(String label) {
        return stored.stream().anyMatch(name -> name.label().equals(label));
    }

    /** Reads a section that was saved and has not been replaced since; returns null if there is none. */
    public <T> @Nullable T take(String label, long key, Function<Decoder, T> reader) {
        Name name = new Name(label, key);
        return file != null && stored.contains(name) ? file.read(name, reader) : null;
    }

    /** Has a section loaded into place if there is one, and returns whether there was. */
    public boolean load(String label, long key, Consumer<Decoder> loader) {
        return take(label, key, in -> {
                    loader.accept(in);
                    return in;
                })
                != null;
    }

    /** Has a writer fill a section from now on. */
    public void follow(String label, long key, Consumer<Encoder> writer) {
        stored.remove(new Name(label, key));
        writers.put(new Name(label, key), writer);
    }

    /** Returns the writer of a section, if it has one. */
    public @Nullable Consumer<Encoder> writer(String label, long key) {
        return writers.get(new Name(label, key));
    }

    /** Leaves a section out from now on. */
    public void drop(String label, long key) {
        stored.remove(new Name(label, key));
        writers.remove(new Name(label, key));
    }

    /** Leaves out all sections with a label. */
    public void drop(String label) {
        stored.removeIf(name -> name.label().equals(label));
        writers.keySet().removeIf(name -> name.label().equals(label));
    }

    /** Says whether the linear programs that start now are to be saved; a search solves many that are not worth it. */
    public void followSimplex(boolean follows) {
        followsSimplex = follows;
    }

    /** Returns whether the linear programs that start now are to be saved. */
    public boolean followsSimplex() {
        return followsSimplex;
    }

    /** Returns whether the next save should begin, given {@link System#nanoTime}. */
    public boolean isDue(long now) {
        return now - begun >= due;
    }

    /**
     * Returns how long the work may go on after a save, so that the next one ends within the interval although it
     * waits for a poll and takes longer. Slow saves still leave half an interval for the work.
     */
    static long pause(long interval, long lastSave) {
        return Math.max(interval / 2, interval - interval / 4 - 2 * lastSave);
    }

    /** Saves a section that can be described only now. */
    public void saveWith(String label, long key, Consumer<Encoder> writer) {
        Name name = new Name(label, key);
        follow(label, key, writer);
        save();
        writers.remove(name);
        if (file != null && file.sections().containsKey(name)) stored.add(name);
    }

    /** Saves, unless nothing is new. A failure is a warning: the work is worth more than its checkpoint. */
    public void save() {
        if (closed || saving || writers.isEmpty()) return;
        saving = true;
        long start = System.nanoTime();
        try {
            file = CheckpointFile.write(path, subject, iterations.getAsLong(), spent(), allWriters());
            failing = false;
        } catch (IOException | UncheckedIOException e) {
            fail(Drafts.reason(e));
        } catch (OutOfMemoryError e) {
            fail("the heap is too small");
        } finally {
            saving = false;
            long end = System.nanoTime();
            due = end - begun + pause(interval, end - start);
        }
    }

    private Duration spent() {
        return Duration.ofNanos(System.nanoTime() - begun).plus(resumed == null ? Duration.ZERO : resumed.spent());
    }

    private Map<Name, Consumer<Encoder>> allWriters() {
        Map<Name, Consumer<Encoder>> all = new LinkedHashMap<>(writers);
        CheckpointFile last = file;
        if (last == null || stored.isEmpty()) return all;
        if (!last.isThere()) stored.clear();
        for (Name name : stored) all.put(name, out -> last.copy(name, out));
        return all;
    }

    private void fail(String reason) {
        if (!failing) listener.warning(path + ": the checkpoint cannot be written: " + reason + "; the work goes on");
        failing = true;
    }

    /** Returns whether a save is under way, whose own polls must not end it. */
    public boolean isSaving() {
        return saving;
    }

    /** Saves for the last time, before a limit unwinds the work or when that is done. */
    public void close(boolean finished) {
        if (closed) return;
        save();
        closed = true;
        if (!finished && !failing && file != null) listener.note("saved " + path + "; the same solve resumes from it");
    }
}
