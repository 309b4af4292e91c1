package dev.pivotry.dp;

import dev.pivotry.explain.Step;
import dev.pivotry.knapsack.Decimals;
import dev.pivotry.model.Options;
import dev.pivotry.model.Sense;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Shares a budget among subsidiaries, each of which carries out exactly one of its plans, for the largest return.
 * Stage n decides for subsidiary n; a state is the budget that is left, and a decision is a plan's index, from 0. A
 * subsidiary that may do nothing has a plan with no cost. Costs are added as decimals, so 0.1 and 0.2 fit into 0.3.
 */
public final class Allocation implements DynamicProgram<Double, Integer> {
    private record Offer(BigDecimal cost, double value) {}

    private final BigDecimal budget;
    private final List<List<Offer>> subsidiaries = new ArrayList<>();

    /** Starts with a budget and no subsidiary. */
    public Allocation(double budget) {
        this.budget = Decimals.of(Knapsack.amount("the budget", budget));
    }

    /** Adds a subsidiary, with the cost and the return of each of its plans. */
    public Allocation add(double[] costs, double[] returns) {
        if (costs.length != returns.length) {
            throw new IllegalArgumentException("there are " + costs.length + " costs and " + returns.length
                    + " returns, expected one of each for a plan");
        }
        List<Offer> offers = new ArrayList<>();
        for (int plan = 0; plan < costs.length; plan++) {
            if (!Double.isFinite(returns[plan])) {
                throw new IllegalArgumentException(
                        "a plan's return is " + returns[plan] + ", expected a finite number");
            }
            offers.add(new Offer(Decimals.of(Knapsack.amount("a plan's cost", costs[plan])), returns[plan]));
        }
        subsidiaries.add(offers);
        return this;
    }

    /**
     * Finds every optimal plan by forward recursion. The table leaves out each state that has both less budget and a
     * smaller return than another, so this takes far larger problems than {@link Recursion} does.
     */
    public Policy<Double, Integer> solve(Options options) {
        return Recursion.solve(run -> Frontier.of(this, run), false, options);
    }

    @Override
    public Sense sense() {
        return Sense.MAXIMIZE;
    }

    @Override
    public int stages() {
        return subsidiaries.size();
    }

    @Override
    public List<Double> starts() {
        return List.of(budget.doubleValue());
    }

    @Override
    public List<Step<Double, Integer>> steps(int stage, Double left) {
        return steps(stage, Decimals.of(left), true);
    }

    private List<Step<Double, Integer>> steps(int stage, BigDecimal state, boolean spending) {
        List<Offer> offers = subsidiaries.get(stage);
        List<Step<Double, Integer>> steps = new ArrayList<>();
        for (int plan = 0; plan < offers.size(); plan++) {
            Offer offer = offers.get(plan);
            BigDecimal next = spending ? state.subtract(offer.cost()) : state.add(offer.cost());
            if (next.signum() < 0 || next.compareTo(budget) > 0) continue;
            steps.add(new Step<>(plan, next.doubleValue(), offer.value()));
        }
        return steps;
    }

    /**
     * Returns the textbook's form of the same problem, for forward recursion. Its table has, at stage n and state x,
     * the best return of the first n subsidiaries from a budget of x. The states are the budget less each multiple of
     * the costs' greatest common divisor. There is none if a stage would have more than {@code mostStates} states.
     */
    public Optional<DynamicProgram<Double, Integer>> forEveryBudget(int mostStates) {
        BigDecimal unit = subsidiaries.stream()
                .flatMap(List::stream)
                .map(Offer::cost)
                .reduce(BigDecimal.ZERO, Allocation::commonDivisor);
        BigInteger below = unit.signum() == 0
                ? BigInteger.ZERO
                : budget.divideToIntegralValue(unit).toBigInteger();
        if (below.compareTo(BigInteger.valueOf(mostStates)) >= 0) return Optional.empty();
        return Optional.of(new EveryBudget(
                this,
                stages(),
                IntStream.rangeClosed(0, below.intValue())
                        .mapToObj(k -> budget.subtract(unit.multiply(BigDecimal.valueOf(k)))
                                .doubleValue())
                        .toList()));
    }

    private static BigDecimal commonDivisor(BigDecimal a, BigDecimal b) {
        int scale = Math.max(a.scale(), b.scale());
        return new BigDecimal(
                a.setScale(scale).unscaledValue().gcd(b.setScale(scale).unscaledValue()), scale);
    }

    /** A plan starts from the part of the budget that it leaves unspent, and adds its costs up to the whole. */
    private record EveryBudget(Allocation whole, int stages, List<Double> starts)
            implements DynamicProgram<Double, Integer> {
        @Override
        public Sense sense() {
            return Sense.MAXIMIZE;
        }

        @Override
        public List<Step<Double, Integer>> steps(int stage, Double given) {
            return whole.steps(stage, Decimals.of(given), false);
        }

        @Override
        public boolean mayEnd(Double given) {
            return given == whole.budget.doubleValue();
        }
    }
}
