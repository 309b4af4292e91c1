package dev.pivotry.lp.presolve;

/** Takes a point back through the journal, the last reduction first. */
final class Postsolve {
    private Postsolve() {}

    static void undo(Journal journal, Point point) {
        Journal.Reader saved = journal.new Reader();
        for (int entry = journal.entries() - 1; entry >= 0; entry--) undo(saved.seek(entry), saved, point);
    }

    private static void undo(Rule rule, Journal.Reader saved, Point point) {
        switch (rule) {
            case FIXED_COLUMN -> FixedColumn.undo(saved, point);
            case SINGLETON_ROW -> SingletonRow.undo(saved, point);
            case FORCING_ROW -> ForcingRow.undo(saved, point);
            case DUPLICATE_ROW -> DuplicateRows.undo(saved, point);
            case BINDING_ROW -> BindingRow.undo(saved, point);
            case ABSORBING_COLUMN -> AbsorbingColumn.undo(saved, point);
            case DUPLICATE_COLUMN -> DuplicateColumns.undo(saved, point);
            case SLACK_SINGLETON -> SlackSingleton.undo(saved, point);
            case DOUBLETON_EQUATION -> DoubletonEquation.undo(saved, point);
            case SUBSTITUTION -> Substitution.undo(saved, point);
            default -> throw new IllegalStateException(rule + " writes no journal entry");
        }
    }
}
