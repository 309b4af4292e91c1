package dev.pivotry.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pivotry.combinatorial.SearchResult;
import dev.pivotry.model.Method;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A kind of problem that branch and cut solves by a way of its own. */
interface SearchKind extends Kind {
    @Override
    default List<String> methods() {
        return List.of(Method.BRANCH_AND_CUT.label());
    }

    @Override
    default List<String> flags() {
        return List.of("--node-limit", "--no-presolve");
    }

    /** Returns the report of a solve; the variables are asked for only if there is a solution. */
    static Result result(Object problem, SearchResult found, Supplier<Map<String, Double>> variables, Addendum body) {
        Summary summary = new Summary(
                found.status(),
                found.objective(),
                found.bound(),
                problem.toString(),
                Method.BRANCH_AND_CUT.label(),
                found.backend(),
                1,
                found.iterations(),
                OptionalLong.of(found.nodes()),
                found.time(),
                found.check());
        return new Result(summary, found.hasSolution() ? variables.get() : null, body, List.of());
    }

    /** Writes a field that is a list of numbers, or null. */
    static void numbers(JsonGenerator json, String key, int @Nullable [] numbers) throws IOException {
        json.writeFieldName(key);
        if (numbers == null) json.writeNull();
        else json.writeArray(numbers, 0, numbers.length);
    }
}
