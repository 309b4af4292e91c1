package dev.pivotry.bench.report;

import dev.pivotry.bench.suite.Instance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYChartBuilder;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Plots Dolan and Moré's profile: the share of instances that a solver finishes within a factor of the fastest. */
public final class PerformanceProfile {
    private PerformanceProfile() {}

    /** Writes the plot as a PNG file. */
    public static void write(Scores scores, List<Instance> instances, List<String> solvers, String title, Path file)
            throws IOException {
        XYChart chart = new XYChartBuilder()
                .width(900)
                .height(500)
                .title(title)
                .xAxisTitle("time, as a multiple of the fastest")
                .yAxisTitle("share of instances")
                .build();
        chart.getStyler()
                .setDefaultSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Step)
                .setXAxisLogarithmic(true);
        Map<String, double[]> factors = new LinkedHashMap<>();
        for (String solver : solvers) {
            factors.put(
                    solver,
                    instances.stream()
                            .filter(i -> scores.seconds(i, solver) < scores.limit())
                            .mapToDouble(i -> scores.seconds(i, solver)
                                    / solvers.stream()
                                            .mapToDouble(s -> scores.seconds(i, s))
                                            .min()
                                            .orElseThrow())
                            .sorted()
                            .toArray());
        }
        double end = 2
                * factors.values().stream()
                        .flatMapToDouble(Arrays::stream)
                        .max()
                        .orElse(1);
        factors.forEach((solver, sorted) -> {
            double[] x = new double[sorted.length + 2];
            double[] y = new double[x.length];
            for (int k = 0; k < x.length; k++) {
                x[k] = k == 0 ? 1 : k <= sorted.length ? sorted[k - 1] : end;
                y[k] = Math.min(k, sorted.length) / (double) instances.size();
            }
            chart.addSeries(solver, x, y).setMarker(SeriesMarkers.NONE);
        });
        BitmapEncoder.saveBitmap(chart, file.toString(), BitmapEncoder.BitmapFormat.PNG);
    }
}
