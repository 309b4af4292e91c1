package dev.pivotry.tsp;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Row;
import dev.pivotry.mip.Scoreboard;
import dev.pivotry.mip.Settings;
import dev.pivotry.mip.base.Feature;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.model.Status;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.cuts.Cut;
import dev.pivotry.tsp.cuts.Separator;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import dev.pivotry.tsp.graph.Nearness;
import dev.pivotry.tsp.local.Greedy;
import dev.pivotry.tsp.local.LinKernighan;
import dev.pivotry.tsp.local.Places;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * One solve: a tour by local search, a bound by the root relaxation, a better tour from that relaxation, and branch and
 * cut on the edges that its reduced costs leave. Where they leave too many, the cheapest are searched first.
 */
public final class Salesman {
    private static final int NEAREST = 5;
    private static final int CANDIDATES = 5;

    /** Kicks come in batches, after each of which the tour is reported. */
    private static final int BATCH = 4000;

    /** While the root relaxation is solved, one kick is tried for so much of its work. */
    private static final int WORK_PER_KICK = 150_000;

    /** After the root, each node gets a kick for each typical edge of the gap, within these limits. */
    private static final int FEWEST_KICKS = 2;

    private static final int MOST_KICKS = 30;
    private static final int RESTARTS = 3;

    /** The first search takes at most so many edges for each node, and each later one so many times more. */
    private static final int FIRST_EDGES = 12;

    /** The cuts of the root come back into the search when they are violated by this much. */
    private static final double VIOLATED = 1e-3;

    private static final int WIDENING = 4;
    private static final int MOST_EDGES = 1 << 28;

    /** The general cuts and heuristics cost more than they gain here. */
    private static final Set<Feature> FEATURES = Set.of(Feature.REDUCED_COST_FIXING, Feature.STRONG_BRANCHING);

    private final Graph graph;
    private final Scoreboard board;
    private final Kernels kernels;
    private final Run run;

    /** Takes a graph whose fixed edges are consistent, and a board whose solutions are its cycles. */
    public Salesman(Graph graph, Scoreboard board, Kernels kernels, Run run) {
        this.graph = graph;
        this.board = board;
        this.kernels = kernels;
        this.run = run;
    }

    /** Returns whether the board's cycle is optimal or there is none, unless a limit unwinds the solve. */
    public Status solve() {
        int[] byPlaces = Places.cycle(graph, run);
        if (byPlaces != null) board.offer(byPlaces, graph.length(byPlaces), "local search");
        Nearness nearness = new Nearness(graph, run);
        int[][] neighbours = new int[graph.nodes][];
        Edges.Builder near = new Edges.Builder(graph.nodes);
        double bound = 0;
        for (int node = 0; node < graph.nodes; node++) {
            board.checkpoint();
            neighbours[node] = nearness.neighbours(node, NEAREST);
            for (int other : neighbours[node]) near.add(node, other, graph.cost(node, other));
            bound += leastAt(node, neighbours[node]) / 2;
        }
        if (bound == Double.POSITIVE_INFINITY) return Status.INFEASIBLE;
        board.raiseBound(bound);
        Edges edges = near.distinct();
        int[] greedy = Greedy.cycle(graph, edges, e -> edges.value[e], run);
        double typical = graph.typicalCost(greedy);
        int[] given = board.solution();
        board.offer(greedy, graph.length(greedy), "greedy");
        LinKernighan local = new LinKernighan(
                graph, neighbours, given != null && board.solution() != greedy ? given : greedy, 0, run);
        kick(local, graph.nodes);
        if (board.isClosed()) return Status.OPTIMAL;
        double scale = board.scaleFor(typical);
        if (board.solution() == null) {
            Prices none = new Prices(graph, nearness, new double[graph.nodes], List.of(), run);
            none.price(edges, 0);
            return search(none, List.of(), scale);
        }
        Edges.Builder first = Formulation.essentials(graph, board.solution());
        first.addAll(edges);
        run.checkpoint();
        RootLp root = new RootLp(graph, nearness, new Formulation(graph, first.distinct(), scale), board, kernels, run);
        for (long work = run.work(); root.advance(); work = run.work()) {
            kick(local, (run.work() - work) / WORK_PER_KICK);
        }
        run.note("root relaxation with edges: " + root.edges().count + ", tight cuts: "
                + root.tightCuts().size());
        if (!board.isClosed()) polish(root, typical);
        return search(root.prices(), root.tightCuts(), scale);
    }

    /** Returns the least that a node's two edges can cost. */
    private double leastAt(int node, int[] neighbours) {
        double sum = 0;
        for (int which = 0, free = 0; which < 2; which++) {
            int other = graph.mate(node, which);
            if (other == Graph.NONE && free == neighbours.length) return Double.POSITIVE_INFINITY;
            sum += graph.cost(node, other == Graph.NONE ? neighbours[free++] : other);
        }
        return sum;
    }

    private void kick(LinKernighan local, long kicks) {
        for (long left = kicks; left > 0 && !board.isClosed(); left -= BATCH) {
            try {
                local.improve(Math.min(left, BATCH));
            } finally {
                int[] cycle = local.best();
                board.offer(cycle, graph.length(cycle), "local search");
            }
            board.checkpoint();
        }
    }

    /** Searches among the edges that the relaxation likes, from tours that follow its optimum and from the best. */
    private void polish(RootLp root, double typical) {
        Edges edges = root.edges();
        int[][] candidates = root.prices().candidates(edges, CANDIDATES);
        for (int attempt = 0; attempt <= RESTARTS && !board.isClosed(); attempt++) {
            SplittableRandom random = new SplittableRandom(attempt);
            int[] start = attempt == RESTARTS
                    ? Objects.requireNonNull(board.solution())
                    : Greedy.cycle(graph, edges, e -> rank(root.value(e), edges.value[e] / typical, random), run);
            double each = Math.max(FEWEST_KICKS, Math.min(MOST_KICKS, (board.objective() - board.bound()) / typical));
            kick(new LinKernighan(graph, candidates, start, attempt + 1, run), (long) (each * graph.nodes / 2));
        }
    }

    /** The edges of the optimum come first, by their values and a little chance; then the others, by cost. */
    private static double rank(double value, double cost, SplittableRandom random) {
        return value > Tolerance.WHOLE ? -1 - value - random.nextDouble(0.25) : Math.max(cost, 0);
    }

    private Status search(Prices prices, List<Cut> cuts, double scale) {
        for (long most = (long) FIRST_EDGES * graph.nodes; !board.isClosed(); most *= WIDENING) {
            if (most > MOST_EDGES) return Status.MEMORY_LIMIT;
            Prices.Selection selection = prices.cheapest(board.cutoff(), (int) most);
            int[] best = board.solution();
            Edges.Builder edges = Formulation.essentials(graph, best);
            edges.addAll(selection.edges());
            Formulation model = new Formulation(graph, edges.distinct(), scale);
            Separator separator = new Separator(graph.cities, run);
            List<Row> known = rows(model, cuts);
            Settings settings = Settings.of(run.options())
                    .withFeatures(FEATURES)
                    .withLazy(x -> rows(model, separator.subtours(model.edges, x)))
                    .withSeparator(x -> {
                        List<Row> violated = known.stream()
                                .filter(row -> row.excess(row.activity(x)) > VIOLATED)
                                .toList();
                        return violated.isEmpty() ? rows(model, separator.atNode(model.edges, x)) : violated;
                    });
            Scoreboard.Part part = new Scoreboard.Part(
                    model.degrees(),
                    scale,
                    selection.outside(),
                    best == null ? null : model.point(best),
                    (x, source) -> {
                        int[] cycle = model.cycle(x);
                        board.offer(cycle, graph.length(cycle), source);
                    });
            board.search(part, settings, kernels);
            if (selection.outside() == Double.POSITIVE_INFINITY) break;
        }
        return board.solution() == null ? Status.INFEASIBLE : Status.OPTIMAL;
    }

    private List<Row> rows(Formulation model, List<Cut> cuts) {
        List<Row> rows = new ArrayList<>();
        for (Cut cut : cuts) {
            run.checkpoint();
            rows.add(model.state(cut).row());
        }
        return rows;
    }
}
