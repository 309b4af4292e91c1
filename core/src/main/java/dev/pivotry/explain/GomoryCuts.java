package dev.pivotry.explain;

import static dev.pivotry.explain.Fractions.compare;
import static dev.pivotry.explain.Fractions.floor;
import static dev.pivotry.explain.Fractions.isWhole;
import static dev.pivotry.explain.Fractions.isZero;
import static dev.pivotry.explain.Fractions.show;
import static org.apache.commons.numbers.fraction.BigFraction.ONE;
import static org.apache.commons.numbers.fraction.BigFraction.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Adds Gomory's mixed-integer cuts to the root, one at a time, and shows where each comes from. */
final class GomoryCuts {
    private static final int MOST_CUTS = 10;

    /** The numbers grow from cut to cut, and a reader gives up long before the arithmetic does. */
    private static final int MOST_DIGITS = 12;

    private final StandardForm form;
    private final Integrality integrality;
    private final Transcript transcript;
    private final int n;

    /** Each column of the tableau as a coefficient for each of the model's variables, and then a constant. */
    private final List<BigFraction[]> meanings = new ArrayList<>();

    private Optional<Relaxation> tightened;

    GomoryCuts(StandardForm form, Integrality integrality, Relaxation root) {
        this.form = form;
        this.integrality = integrality;
        transcript = root.transcript();
        tightened = Optional.of(root);
        n = root.variables();
        for (int col = 0; col < n; col++) {
            meanings.add(Fractions.zeros(n + 1));
            meanings.get(col)[col] = ONE;
        }
        for (StandardForm.Equation equation : form.equations()) {
            if (equation.slack() == StandardForm.NO_SLACK) continue;
            BigFraction sign = equation.entries().get(equation.slack());
            addSlack(
                    col -> equation.entries().get(col).multiply(sign),
                    equation.rhs().multiply(sign));
        }
    }

    private void addSlack(IntFunction<BigFraction> coefficients, BigFraction upper) {
        BigFraction[] meaning = new BigFraction[n + 1];
        Arrays.setAll(meaning, col -> col < n ? coefficients.apply(col).negate() : upper);
        meanings.add(meaning);
    }

    /** Shows the cuts, and returns the relaxation with all of them; nothing if they leave no point. */
    Optional<Relaxation> teach() {
        transcript.heading("Cuts at the root");
        transcript.note(
                "A cut is a row that the relaxation's point breaks and every solution meets. Gomory's cut comes from"
                        + " the tableau row of an integer variable whose value has the fractional part f0 > 0. Measure"
                        + " each nonbasic variable from the bound on which it rests, and let its entry be a, with the"
                        + " fractional part f. The cut gives it the coefficient",
                "  f if f <= f0, and else f0 (1 - f) / (1 - f0), if it takes only whole values;",
                "  a if a >= 0, and else -a f0 / (1 - f0), if it does not;",
                "and says that the sum is at least f0. A slack is whole if its row has only whole numbers and integer"
                        + " variables.");
        transcript.note(cutAgainAndAgain());
        return tightened;
    }

    /** Returns why the cuts ended. */
    private String cutAgainAndAgain() {
        for (int count = 0; tightened.isPresent(); count++) {
            Relaxation last = tightened.get();
            if (integrality.branches(last).isEmpty()) return "The model allows this point, so it is optimal.";
            List<Integer> sources = integrality.fractional(last);
            if (sources.isEmpty()) return "Every integer variable is whole, so only a branch can shut this point out.";
            if (count == MOST_CUTS) return "The cuts end here: at most " + MOST_CUTS + " are shown.";
            Optional<Source> source = sources.stream()
                    .map(col -> new Source(last.table(), col))
                    .filter(Source::givesCut)
                    .findFirst();
            if (source.isEmpty()) {
                return "No row gives a cut: each that could has a nonbasic variable with no bound to measure from.";
            }
            if (!add(last, source.get(), count + 1)) {
                return "The cuts end here: the next has a number of more than " + MOST_DIGITS + " digits.";
            }
        }
        return "So the model has no solution.";
    }

    private boolean add(Relaxation last, Source source, int number) {
        BigFraction[] cut = source.inModelTerms();
        BigInteger tooLong = BigInteger.TEN.pow(MOST_DIGITS);
        if (Arrays.stream(cut).anyMatch(value -> value.getNumerator().abs().compareTo(tooLong) >= 0)) return false;
        String slack = form.unused("g" + number);
        Table table = last.table();
        tightened = last.with(slack, cut, cut[n]);
        int[] used = IntStream.range(0, table.columns())
                .filter(col -> !isZero(source.entry(col)))
                .toArray();
        BigFraction constant = ZERO;
        for (int col : used) constant = constant.add(source.entry(col).multiply(table.value(col)));
        boolean turned = IntStream.range(0, n).allMatch(col -> cut[col].signum() <= 0);
        int sign = turned ? -1 : 1;
        String text = Prose.lines(
                "Cut " + number + ", from the row of " + table.name(source.basic) + ":",
                "  " + source.rowText(),
                "With f0 = " + show(source.f0) + source.continuousText() + " this gives",
                "  " + source.cutText(),
                "or, in the model's variables and with the slack " + slack + ",",
                "  " + Fractions.sum(n, col -> cut[col].multiply(sign), form::name) + (turned ? " >= " : " <= ")
                        + show(cut[n].multiply(sign)),
                tightened.map(next -> effect(last, next)).orElse("The relaxation now has no feasible point."));
        transcript.add(new Step.Cut(
                table.name(source.basic),
                Fractions.named(used.length, k -> table.name(used[k]), k -> source.entry(used[k])),
                constant,
                Fractions.named(n, form::name, col -> cut[col]),
                cut[n],
                slack,
                tightened.map(Relaxation::objective),
                tightened.map(Relaxation::point).orElse(Map.of()),
                text));
        addSlack(col -> cut[col], cut[n]);
        return true;
    }

    private static String effect(Relaxation before, Relaxation after) {
        int change = compare(after.objective(), before.objective());
        return "The bound " + (change == 0 ? "stays " : Wording.rises(change) + " to ")
                + Fractions.withDecimal(after.objective()) + ", at " + Fractions.assignments(after.point()) + ".";
    }

    /** The tableau row of an integer variable that is not whole. */
    private final class Source {
        private final Table table;
        private final int basic;
        private final int row;
        private final BigFraction f0;

        /** The nonbasic variables in the row that are free to move. */
        private final int[] terms;

        Source(Table table, int basic) {
            this.table = table;
            this.basic = basic;
            row = IntStream.range(0, table.rows())
                    .filter(k -> table.basic(k) == basic)
                    .findFirst()
                    .orElseThrow();
            f0 = table.value(basic).subtract(floor(table.value(basic)));
            terms = IntStream.range(0, table.columns())
                    .filter(col -> col != basic
                            && !isZero(entry(col))
                            && !table.unknown(col).isFixed())
                    .toArray();
        }

        BigFraction entry(int col) {
            return table.entry(row, col);
        }

        /** A free variable does no harm where its term is always whole. */
        boolean givesCut() {
            return Arrays.stream(terms).allMatch(col -> !table.unknown(col).isFree() || isZero(coefficient(col)));
        }

        /** Returns the way in which a nonbasic variable leaves its bound. */
        private int direction(int col) {
            return table.canMove(col, 1) ? 1 : -1;
        }

        private boolean movesInWholeSteps(int col) {
            BigFraction[] meaning = meanings.get(col);
            return isWhole(meaning[n].subtract(table.value(col)))
                    && IntStream.range(0, n)
                            .allMatch(k -> isZero(meaning[k]) || (isWhole(meaning[k]) && integrality.isInteger(k)));
        }

        private BigFraction coefficient(int col) {
            BigFraction a = entry(col).multiply(direction(col));
            BigFraction odds = f0.divide(ONE.subtract(f0));
            if (!movesInWholeSteps(col)) return a.signum() > 0 ? a : a.negate().multiply(odds);
            BigFraction f = a.subtract(floor(a));
            return compare(f, f0) <= 0 ? f : ONE.subtract(f).multiply(odds);
        }

        /** Returns the coefficients and then the upper bound, as whole numbers with no common factor. */
        BigFraction[] inModelTerms() {
            BigFraction[] cut = Fractions.zeros(n + 1);
            cut[n] = f0.negate();
            for (int col : terms) {
                BigFraction weight = coefficient(col).multiply(direction(col));
                BigFraction[] meaning = meanings.get(col);
                for (int k = 0; k < n; k++) cut[k] = cut[k].subtract(weight.multiply(meaning[k]));
                cut[n] = cut[n].add(weight.multiply(meaning[n].subtract(table.value(col))));
            }
            BigFraction measure = Fractions.commonMeasure(List.of(cut));
            if (!isZero(measure)) Arrays.setAll(cut, k -> cut[k].divide(measure));
            return cut;
        }

        /** Returns x, (x - 2) or (1 - x). */
        private String distance(int col) {
            BigFraction rest = table.value(col);
            String name = table.name(col);
            if (direction(col) < 0) return "(" + show(rest) + " - " + name + ")";
            return isZero(rest) ? name : "(" + name + (rest.signum() > 0 ? " - " : " + ") + show(rest.abs()) + ")";
        }

        String rowText() {
            return Fractions.sum(
                            terms.length + 1,
                            k -> k == 0 ? ONE : entry(terms[k - 1]).multiply(direction(terms[k - 1])),
                            k -> k == 0 ? table.name(basic) : distance(terms[k - 1]))
                    + " = " + show(table.value(basic));
        }

        String continuousText() {
            List<String> names = Arrays.stream(terms)
                    .filter(col -> !movesInWholeSteps(col))
                    .mapToObj(table::name)
                    .toList();
            return names.isEmpty() ? "" : ", and " + Prose.list(names) + " not held to whole values,";
        }

        String cutText() {
            return Fractions.sum(terms.length, k -> coefficient(terms[k]), k -> distance(terms[k])) + " >= " + show(f0);
        }
    }
}
