package dev.pivotry.io.text;

import dev.pivotry.model.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipException;

/** Puts the failures of files and streams into a user's words. */
public final class FileErrors {
    private FileErrors() {}

    /** Opens a file, or throws an {@link InputException} that says why not. */
    public static InputStream open(Path file) {
        if (Files.isDirectory(file)) throw new InputException(file.toString(), 0, 0, "it is a folder, expected a file");
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file.toString(), 0, e);
        }
    }

    /** Returns the exception for a failure at a line, or at line 0 for the whole file. */
    public static InputException unreadable(String file, long line, IOException cause) {
        InputException error = new InputException(file, line, line > 0 ? 1 : 0, "cannot be read: " + reason(cause));
        error.initCause(cause);
        return error;
    }

    static String reason(IOException e) {
        if (e instanceof NoSuchFileException) return "no such file or folder";
        if (e instanceof AccessDeniedException) return "permission denied";
        if (e instanceof EOFException) return "the compressed data is cut short, expected more";
        if (e instanceof ZipException) return "the compressed data is damaged (" + e.getMessage() + ")";
        if (e instanceof CharacterCodingException) return "it begins as UTF-16 or UTF-32, but is cut short or damaged";
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
    }
}
