package dev.pivotry.mip.base;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The parts of branch and cut that can be left out. The answer never depends on one; only the time does. */
public enum Feature {
    LINEAR_PRESOLVE,
    BOUND_PROPAGATION,
    ROW_ROUNDING,
    COEFFICIENT_TIGHTENING,
    PROBING,
    DOMINATED_BINARIES,
    CLIQUE_MERGING,
    REACHABLE_SIDES,
    LATTICE,
    IMPLIED_INTEGERS,
    GOMORY,
    MIR,
    LIFTED_COVER,
    FLOW_COVER,
    CLIQUE,
    IMPLIED_BOUND,
    ZERO_HALF,
    REDUCED_COST_FIXING,
    RESTARTS,
    STRONG_BRANCHING,
    ROUNDING,
    DIVING,
    JUMP,
    RINS,
    RENS;

    /** Returns the rules of presolve. */
    public static Set<Feature> presolve() {
        return EnumSet.range(LINEAR_PRESOLVE, IMPLIED_INTEGERS);
    }

    /** Returns the families of cuts. */
    public static Set<Feature> cuts() {
        return EnumSet.range(GOMORY, ZERO_HALF);
    }

    /** Returns the heuristics. */
    public static Set<Feature> heuristics() {
        return EnumSet.range(ROUNDING, RENS);
    }

    /** Returns the name used in the log. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
