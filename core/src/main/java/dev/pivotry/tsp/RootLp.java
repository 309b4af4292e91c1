package dev.pivotry.tsp;

import dev.pivotry.kernel.Kernels;
import dev.pivotry.lp.Row;
import dev.pivotry.lp.simplex.Relaxed;
import dev.pivotry.lp.simplex.WarmDual;
import dev.pivotry.mip.Scoreboard;
import dev.pivotry.mip.base.Tolerance;
import dev.pivotry.model.Basis;
import dev.pivotry.model.BasisStatus;
import dev.pivotry.model.Problem;
import dev.pivotry.run.Run;
import dev.pivotry.tsp.cuts.Cut;
import dev.pivotry.tsp.cuts.Separator;
import dev.pivotry.tsp.graph.Edges;
import dev.pivotry.tsp.graph.Graph;
import dev.pivotry.tsp.graph.Nearness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The relaxation on a few edges for each node, which gains cuts by separation and edges by pricing. */
final class RootLp {
    private static final int ROUNDS_PER_PRICING = 8;

    /** A row leaves when it has been slack in so many rounds. */
    private static final int IDLE = 4;

    private static final int MOST_SHRINKINGS = 8;

    /** Cutting ends when two calls in a row close less than this share of the gap. */
    private static final double STALL = 0.05;

    /** An edge enters if its reduced cost is below zero by this much, in the model's units. */
    private static final double ENTERING = 1e-6;

    private final Graph graph;
    private final Nearness nearness;
    private final Separator separator;
    private final Scoreboard board;
    private final Kernels kernels;
    private final Run run;
    private Formulation model;
    private WarmDual lp;
    private Map<Row, Formulation.Stated> stated = new IdentityHashMap<>();
    private double[] x;
    private @Nullable Prices prices;
    private boolean cutting = true;
    private double lastBound = Double.NEGATIVE_INFINITY;

    /** Takes a model whose edges hold a tour. */
    RootLp(Graph graph, Nearness nearness, Formulation model, Scoreboard board, Kernels kernels, Run run) {
        this.graph = graph;
        this.nearness = nearness;
        this.model = model;
        this.board = board;
        this.kernels = kernels;
        this.run = run;
        separator = new Separator(graph.cities, run);
        lp = relaxation(model, kernels, run);
        x = new double[model.edges.count];
    }

    private static WarmDual relaxation(Formulation model, Kernels kernels, Run run) {
        run.checkpoint();
        Problem problem = model.degrees().toProblem();
        run.checkpoint();
        return new WarmDual(problem.relaxation(), kernels, run);
    }

    /** Cuts for some rounds, and prices, which raises the bound. Returns whether another call would do more. */
    boolean advance() {
        boolean solved = solve();
        boolean exhausted = false;
        double before = lp.bound() / model.scale;
        // The first optimum is priced at once, for an early bound.
        int rounds = prices == null || !cutting ? 0 : ROUNDS_PER_PRICING;
        for (int round = 0; round < rounds && solved && !exhausted; round++) {
            exhausted = !cut();
            if (!exhausted) solved = solve();
        }
        if (solved
                && exhausted
                && Arrays.stream(x).allMatch(value -> Math.abs(value - Math.rint(value)) < Tolerance.WHOLE)) {
            int[] cycle = model.cycle(x);
            board.offer(cycle, graph.length(cycle), "relaxation");
        }
        double after = lp.bound() / model.scale;
        boolean stalled = rounds > 0 && after - lastBound <= STALL * Math.max(0, board.objective() - before);
        Edges entering = price();
        if (!solved || board.isClosed()) return false;
        boolean priced = entering.count == 0 || after - board.bound() < STALL * (board.objective() - after);
        if (stalled && priced) cutting = false;
        lastBound = before;
        if (entering.count == 0) return cutting && !exhausted;
        widen(entering);
        return true;
    }

    private boolean solve() {
        board.checkpoint();
        boolean solved = lp.solve(Double.POSITIVE_INFINITY) == Relaxed.OPTIMAL;
        if (solved) lp.values(x);
        return solved;
    }

    private boolean cut() {
        List<Cut> cuts = separator.subtours(model.edges, x);
        int most = 50 + graph.nodes / 4;
        if (cuts.size() < most / 4) cuts.addAll(separator.combs(model.edges, x, 1));
        if (cuts.isEmpty()) cuts = separator.combs(model.edges, x, MOST_SHRINKINGS);
        if (cuts.isEmpty()) return false;
        lp.age(IDLE);
        lp.changeRows(rowsOf(cuts.subList(0, Math.min(most, cuts.size()))), IDLE);
        return true;
    }

    private List<Row> rowsOf(List<Cut> cuts) {
        List<Row> rows = new ArrayList<>();
        for (Cut cut : cuts) {
            run.checkpoint();
            Formulation.Stated row = model.state(cut);
            stated.put(row.row(), row);
            rows.add(row.row());
        }
        return rows;
    }

    private List<Formulation.Stated> present() {
        return lp.added().stream()
                .map(row -> Objects.requireNonNull(stated.get(row)))
                .toList();
    }

    private Edges price() {
        List<Formulation.Stated> cuts = present();
        stated = new IdentityHashMap<>();
        for (Formulation.Stated cut : cuts) stated.put(cut.row(), cut);
        double[] duals = new double[graph.nodes + cuts.size()];
        Arrays.setAll(duals, row -> Double.isFinite(lp.dual(row)) ? lp.dual(row) / model.scale : 0);
        Prices fresh = new Prices(graph, nearness, duals, cuts, run);
        Edges entering = fresh.price(model.edges, -ENTERING / model.scale);
        if (prices == null || fresh.bound() >= prices.bound()) prices = fresh;
        board.raiseBound(fresh.bound());
        return entering;
    }

    /** Adds columns, and keeps the basis. */
    private void widen(Edges entering) {
        Basis basis = lp.basis();
        List<Cut> cuts = present().stream().map(Formulation.Stated::cut).toList();
        Edges.Builder all = new Edges.Builder(graph.nodes);
        all.addAll(model.edges);
        all.addAll(entering);
        model = new Formulation(graph, all.distinct(), model.scale);
        x = Arrays.copyOf(x, model.edges.count);
        BasisStatus[] columns = new BasisStatus[x.length];
        BasisStatus[] rows = new BasisStatus[basis.rows()];
        Arrays.setAll(columns, col -> col < basis.columns() ? basis.column(col) : BasisStatus.AT_LOWER);
        Arrays.setAll(rows, basis::row);
        lp = relaxation(model, kernels, run);
        lp.changeRows(rowsOf(cuts), IDLE);
        lp.start(new Basis(columns, rows));
    }

    /** Returns the duals that have given the best bound. */
    Prices prices() {
        return Objects.requireNonNull(prices);
    }

    Edges edges() {
        return model.edges;
    }

    /** Returns an edge's value in the last optimum. */
    double value(int edge) {
        return x[edge];
    }

    /** Returns the cuts that the last optimum rests on. */
    List<Cut> tightCuts() {
        return present().stream()
                .filter(cut -> cut.row().activity(x) < cut.row().lower() + Tolerance.WHOLE)
                .map(Formulation.Stated::cut)
                .toList();
    }
}
