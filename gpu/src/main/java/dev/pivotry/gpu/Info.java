package dev.pivotry.gpu;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** Reads the properties of one OpenCL object through its {@code clGet...Info} call. */
record Info(Codes codes, String call, Query query) {
    /** The call, with its object filled in. */
    interface Query {
        int get(int property, @Nullable ByteBuffer value, @Nullable PointerBuffer size);
    }

    ByteBuffer bytes(int property) {
        int length;
        try (MemoryStack stack = MemoryStack.stackPush()) {
            PointerBuffer size = stack.callocPointer(1);
            codes.check(call, query.get(property, null, size));
            length = Math.toIntExact(size.get(0));
        }
        ByteBuffer value = MemoryUtil.memCalloc(Math.max(1, length));
        try {
            codes.check(call, query.get(property, value, null));
            return ByteBuffer.allocate(value.remaining())
                    .put(value.duplicate())
                    .flip()
                    .order(ByteOrder.nativeOrder());
        } finally {
            MemoryUtil.memFree(value);
        }
    }

    /** Returns a property of 32 or 64 bits. */
    long number(int property) {
        ByteBuffer value = bytes(property);
        return value.remaining() == Integer.BYTES ? Integer.toUnsignedLong(value.getInt()) : value.getLong();
    }

    /** Returns a property's text on one line. */
    String text(int property) {
        return new String(bytes(property).array(), StandardCharsets.UTF_8)
                .replaceAll("[\\s\\x00]+", " ")
                .trim();
    }
}
