package dev.pivotry.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pivotry.ModelFiles;
import dev.pivotry.model.Listener;
import dev.pivotry.model.Method;
import dev.pivotry.model.Options;
import dev.pivotry.model.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Models and settings for the tests of this package. */
final class Models {
    /** Raise it with -Dpivotry.seeds for a longer search. */
    static final int SEEDS = Integer.getInteger("pivotry.seeds", 60);

    private Models() {}

    static Problem parse(String text) {
        return ModelFiles.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "test.lp", Listener.SILENT);
    }

    static Problem textbook(String name) throws IOException {
        try (InputStream in = Models.class.getResourceAsStream("/dev/pivotry/textbook/" + name + ".lp")) {
            return ModelFiles.read(in, name, Listener.SILENT);
        }
    }

    /** Takes each method in turn. */
    static Options options(int seed) {
        return Options.defaults().withMethod(Method.values()[seed % Method.values().length]);
    }
}
