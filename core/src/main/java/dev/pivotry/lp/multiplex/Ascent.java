package dev.pivotry.lp.multiplex;

import static dev.pivotry.lp.multiplex.Region.NONE;

import dev.pivotry.model.Move;
import dev.pivotry.model.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The rounds of section 7, from an admissible point: a preference move, an annihilating move and the sign test. */
final class Ascent {
    /** The rounds after which the direction and the rows' values are computed anew. */
    private static final int REFRESH = 100;

    /** A guess must be this share of its length away from the set's span, or it would spoil the factor for little. */
    private static final double CLEAR = 1e-3;

    private final Point point;
    private final Region region;
    private final ZeroSet zeros;
    private final Preference preference;
    private final Watch watch;
    private final Breakout breakout;
    private final SquareRootRule rule = new SquareRootRule();

    /** Variables that the sign test threw out as soon as they blocked, which only rounding error can cause. */
    private final BitSet shunned = new BitSet();

    Ascent(Point point, Preference preference, Watch watch) {
        this.point = point;
        this.preference = preference;
        this.watch = watch;
        region = point.region;
        zeros = point.zeros;
        breakout = new Breakout(point);
    }

    /** Returns optimal, unbounded along the preference's direction, or imprecise if the moves do not end. */
    Status climb() {
        int age = REFRESH;
        while (!point.isExhausted()) {
            if (zeros.renewIfWorn() || age >= REFRESH) {
                region.vectors().extend(point.values);
                preference.refresh();
                age = 0;
            }
            boolean vanished = preference.hasVanished();
            int leader = vanished ? NONE : leadingCandidate();
            if (leader != NONE) {
                round(leader);
                age++;
            } else if (age > 0) {
                age = REFRESH;
            } else {
                return vanished ? Status.OPTIMAL : Status.UNBOUNDED;
            }
        }
        return Status.IMPRECISE;
    }

    /** Returns the first variable to block that is independent of the zero set, and leaves it regressed. */
    private int leadingCandidate() {
        double[] direction = preference.direction;
        zeros.extend(direction);
        shunned.stream().forEach(j -> direction[j] = 0);
        int leader = breakout.find(direction);
        while (leader != NONE && zeros.regress(leader) == 0) {
            direction[leader] = 0;
            leader = breakout.find(direction);
        }
        return leader;
    }

    private void round(int leader) {
        double[] direction = preference.direction;
        double step = breakout.step();
        int wanted = step > 0 ? rule.candidates(zeros.freedom()) : 1;
        point.move(step, direction);
        watch.moved(
                Move.Kind.PREFERENCE,
                step,
                preference.coefficients,
                () -> breakout.candidates(Math.max(wanted, breakout.tied())));
        zeros.hold(leader, Breakout.side(direction[leader]));
        if (wanted > 1) {
            int[] guesses = holdGuesses(breakout.candidates(wanted));
            boolean through = guesses.length == 0 || annihilate(guesses);
            int freed = preference.settle();
            rule.guessed(through && 2 * freed < guesses.length);
            shunned.clear();
        } else {
            preference.settleAfter(leader);
            if (zeros.side(leader) == 0) shunned.set(leader);
            else shunned.clear();
        }
    }

    private int[] holdGuesses(int[] candidates) {
        int held = 0;
        for (int k = 1; k < candidates.length; k++) {
            int guess = candidates[k];
            if (zeros.regress(guess) <= CLEAR * region.length(guess)) continue;
            zeros.hold(guess, Breakout.side(preference.direction[guess]));
            candidates[held++] = guess;
        }
        return Arrays.copyOf(candidates, held);
    }

    /** Makes the move of section 5, and returns whether it got through. If not, the blocker replaces the guesses. */
    private boolean annihilate(int[] guesses) {
        double[] increments = new double[region.variables()];
        double[] direction = new double[increments.length];
        double[] coefficients = new double[increments.length];
        for (int guess : guesses) increments[guess] = region.bound(guess, zeros.side(guess)) - point.values[guess];
        zeros.reach(increments, direction, coefficients);
        region.vectors().extend(direction);
        int blocker = breakout.find(direction);
        boolean through = breakout.step() >= 1;
        double step = Math.min(1, breakout.step());
        point.move(step, direction);
        watch.moved(Move.Kind.ANNIHILATING, step, coefficients, () -> through ? new int[0] : new int[] {blocker});
        if (through) return true;
        IntStream.rangeClosed(1, guesses.length).forEach(k -> zeros.release(guesses[guesses.length - k]));
        if (zeros.regress(blocker) > CLEAR * region.length(blocker)) {
            zeros.hold(blocker, Breakout.side(direction[blocker]));
        }
        return false;
    }
}
