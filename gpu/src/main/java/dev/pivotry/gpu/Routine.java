package dev.pivotry.gpu;

import dev.pivotry.kernel.Scans;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The kernel functions of the program, each named as in its source. */
enum Routine {
    PRODUCT,
    SWEEP_ROWS,
    SWEEP_COLUMNS,
    ADD_ROWS,
    COPY_BLOCK,
    TRANSPOSE_BLOCK,
    SWAP_ROWS,
    SOLVE_TRIANGLE,
    FACTOR_PANEL,
    FACTOR_SYMMETRIC;

    /** Returns the source of the whole program. */
    static String source() {
        StringBuilder source = new StringBuilder();
        for (String name : List.of("common", "product", "rows", "columns", "move", "triangle", "panel", "cholesky")) {
            try (InputStream in = Objects.requireNonNull(Routine.class.getResourceAsStream(name + ".cl"), name)) {
                source.append(new String(in.readAllBytes(), StandardCharsets.UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return source.toString();
    }

    String function() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the work-items across a group, as the source requires them. */
    int across(Shape shape) {
        return switch (this) {
            case PRODUCT -> shape.groupCols();
            case SWEEP_ROWS -> Scans.LANES / shape.width();
            case FACTOR_PANEL, FACTOR_SYMMETRIC -> shape.leafItems();
            default -> shape.items();
        };
    }

    /** Returns the work-items down a group. */
    int down(Shape shape) {
        return switch (this) {
            case PRODUCT -> shape.groupRows();
            case SWEEP_ROWS -> shape.items() / across(shape);
            default -> 1;
        };
    }
}
