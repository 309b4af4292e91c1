package dev.pivotry.cli;

import dev.pivotry.ModelFiles;
import dev.pivotry.ModelFormat;
import dev.pivotry.io.lp.LpReader;
import dev.pivotry.io.mps.MpsReader;
import dev.pivotry.io.text.FileErrors;
import dev.pivotry.io.text.TextInput;
import dev.pivotry.model.InputException;
import dev.pivotry.model.Listener;
import dev.pivotry.model.PivotryException;
import dev.pivotry.model.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An open input, and what its name and first lines say that it is.
 *
 * @param kind its kind of problem, or null for a model
 * @param likeTable whether it is more likely a table or a list of numbers than a faulty model
 */
record Source(InputStream in, String name, @Nullable Kind kind, boolean likeTable) {
    private static final int HEAD_BYTES = 1 << 13;
    private static final int HEAD_LINES = 20;

    static Source of(InputStream in, String name, @Nullable Kind asked) {
        Kind named = asked != null ? asked : Kinds.ofName(name);
        if (named != null || ModelFormat.ofFileName(name).isPresent()) return new Source(in, name, named, false);
        byte[] head;
        try {
            head = in.readNBytes(HEAD_BYTES);
        } catch (IOException e) {
            throw FileErrors.unreadable(name, 1, e);
        }
        List<String> lines = firstLines(head, name);
        InputStream whole = new ByteArrayInputStream(head);
        if (head.length == HEAD_BYTES) whole = new SequenceInputStream(whole, in);
        if (lines.isEmpty()) return new Source(whole, name, null, false);
        boolean likeTable = Compression.hasExtension(name, ".csv")
                || Compression.hasExtension(name, ".tsv")
                || lines.get(0).matches("(?i)name\\s.*\\b(weight|value).*")
                || !(MpsReader.opens(lines.get(0)) || LpReader.opens(lines.get(0)));
        return new Source(whole, name, Kinds.ofContent(lines), likeTable);
    }

    private static List<String> firstLines(byte[] head, String name) {
        List<String> lines = new ArrayList<>();
        try (TextInput text = new TextInput(new ByteArrayInputStream(head), name, Listener.SILENT)) {
            while (lines.size() < HEAD_LINES && text.nextLine()) {
                String line = text.text(text.start(), text.end()).strip();
                if (!line.isEmpty()) lines.add(line);
            }
            return lines;
        } catch (InputException cutShort) {
            // A fault that is the file's own is met again by its reader.
            return lines;
        }
    }

    /** Reads it as a model. */
    Problem model(Listener warnings) {
        if (kind instanceof AmplKind) {
            return AmplKind.Input.read(in, name, OptionalInt.empty(), warnings)
                    .file()
                    .problem();
        }
        if (kind != null) {
            throw new PivotryException(name + ": found " + kind.noun()
                    + ", which only solve, batch and compare take; expected an MPS or LP model");
        }
        try {
            return ModelFiles.read(in, name, warnings);
        } catch (InputException e) {
            if (!likeTable) throw e;
            throw new PivotryException(
                    e.getMessage() + "; solve and batch read a table or a list of numbers with --as "
                            + String.join("|", Kinds.unmarked()),
                    e);
        }
    }
}
