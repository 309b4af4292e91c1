package dev.pivotry.cli;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link Kind} of problem.
 *
 * @param variables the values by name and in order, for JSON and a .sol file; null if there is no solution
 * @param body the kind's own keys, and its part of the report, which the plain lines of {@code batch} leave out
 * @param addenda what flags asked for, such as {@code --explain}
 */
record Result(Summary summary, @Nullable Map<String, Double> variables, Addendum body, List<Addendum> addenda) {}
