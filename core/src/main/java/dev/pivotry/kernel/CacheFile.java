package dev.pivotry.kernel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * Bytes that can be made again, kept under a key. The file holds the key, the content and a checksum, so one that is
 * damaged or was made for something else reads as missing.
 */
public final class CacheFile {
    private static final long LARGEST = 1 << 26;

    private final Path file;
    private final byte[] key;

    /** Names the entry of a kind, such as "calibration", whose key says all that the content depends on. */
    public CacheFile(Path folder, String kind, String key) {
        this.key = (key + "\0").getBytes(UTF_8);
        file = folder.toAbsolutePath().resolve(kind + "-" + Integer.toHexString(checksum(this.key, this.key.length)));
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C sum = new CRC32C();
        sum.update(bytes, 0, length);
        return (int) sum.getValue();
    }

    /** Returns the content, if it is there and sound. */
    public Optional<byte[]> read() {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > LARGEST) return Optional.empty();
            byte[] bytes = Files.readAllBytes(file);
            int end = bytes.length - Integer.BYTES;
            boolean sound = end >= key.length
                    && Arrays.equals(key, 0, key.length, bytes, 0, key.length)
                    && ByteBuffer.wrap(bytes).getInt(end) == checksum(bytes, end);
            return sound ? Optional.of(Arrays.copyOfRange(bytes, key.length, end)) : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Replaces the content in one step, and returns whether that worked. */
    public boolean write(byte[] content) {
        ByteBuffer bytes = ByteBuffer.allocate(key.length + content.length + Integer.BYTES);
        bytes.put(key).put(content).putInt(checksum(bytes.array(), bytes.position()));
        try {
            Path folder = file.resolveSibling("");
            if (!Files.isDirectory(folder)) Files.createDirectories(folder);
            Path draft = Files.createTempFile(folder, ".draft-", "");
            try {
                Files.move(Files.write(draft, bytes.array()), file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            return true;
        } catch (IOException unwritable) {
            return false;
        }
    }
}
