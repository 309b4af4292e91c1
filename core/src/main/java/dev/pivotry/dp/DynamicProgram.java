package dev.pivotry.dp;

import dev.pivotry.model.Sense;
import java.util.List;

/**
 * A sequence of decisions, for {@link Recursion}. A decision at stage n turns a state into one of stage n + 1 and earns
 * a return, and the objective is the sum of the returns. Only the states that can be reached are ever formed.
 *
 * @param <S> a state: an immutable value with {@code equals} and {@code hashCode}, such as a number or a record
 * @param <D> a decision
 */
public interface DynamicProgram<S, D> {
    /** A decision, the state that it leads to, and its return, which is finite. */
    record Step<S, D>(D decision, S next, double value) {}

    /** Returns whether the sum of the returns is minimised or maximised. */
    Sense sense();

    /** Returns the number of decisions. They are made at stages 0 and on, and the last leads to this stage. */
    int stages();

    /** Returns the states of stage 0; a plan may start from any of them. */
    List<S> starts();

    /** Returns the decisions that are open in a state; none at a dead end. It is asked once for each. */
    List<Step<S, D>> steps(int stage, S state);

    /** Returns whether a plan may end in a state after the last decision. By default it may end in any. */
    default boolean mayEnd(S state) {
        return true;
    }

    /** Returns what ending in a state adds to the objective; by default nothing. */
    default double finalValue(S state) {
        return 0;
    }
}
