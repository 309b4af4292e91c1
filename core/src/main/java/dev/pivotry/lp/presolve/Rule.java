package dev.pivotry.lp.presolve;

import java.util.Locale;

/** The kinds of reduction, as they are counted and as the journal tags its entries. */
enum Rule {
    EMPTY_ROW,
    SINGLETON_ROW,
    FORCING_ROW,
    REDUNDANT_ROW,
    IMPLIED_ROW,
    DUPLICATE_ROW,
    DEPENDENT_ROW,
    BINDING_ROW,
    FIXED_COLUMN,
    EMPTY_COLUMN,
    DOMINATED_COLUMN,
    ABSORBING_COLUMN,
    DUPLICATE_COLUMN,
    FREE_SINGLETON,
    SLACK_SINGLETON,
    DOUBLETON_EQUATION,
    SUBSTITUTION;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
