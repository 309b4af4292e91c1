import dev.pivotry.Pivotry;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Problem;
import dev.pivotry.model.Solution;
import java.util.Arrays;
import java.util.Locale;

/**
 * The line that parts two classes of points by the widest margin, from the problem in section 4.5 of Campbell's
 * Optimisation Theory and Applications, stated as arrays:
 *
 * <pre>
 * maximise    sum a[i] - 1/2 sum a[i] a[j] y[i] y[j] (x[i] . x[j])
 * subject to  sum a[i] y[i] = 0,  a >= 0
 * </pre>
 */
public class Classifier {
    public static void main(String[] args) {
        double[][] x = {{3, 3}, {4, 3}, {5, 5}, {1, 1}, {0, 1}, {1, -1}};
        double[] y = {1, 1, 1, -1, -1, -1};
        int m = y.length;

        double[] ones = new double[m];
        Arrays.fill(ones, 1);
        DenseMatrix hessian = DenseMatrix.generate(
                m, m, (i, row) -> Arrays.setAll(row, j -> -y[i] * y[j] * (x[i][0] * x[j][0] + x[i][1] * x[j][1])));
        Solution solution = Pivotry.solve(Problem.builder(DenseMatrix.of(y))
                .maximize(ones)
                .hessian(hessian)
                .rowBounds(0, 0)
                .build());

        // The weights combine the support vectors, and the offset is the dual of the one constraint.
        double[] a = solution.values();
        double[] w = new double[2];
        for (int i = 0; i < m; i++) {
            if (a[i] < 1e-9) continue;
            System.out.println("support vector " + Arrays.toString(x[i]));
            w[0] += a[i] * y[i] * x[i][0];
            w[1] += a[i] * y[i] * x[i][1];
        }
        System.out.printf(Locale.ROOT, "class = sign(%.2f x1 %+.2f x2 %+.2f)%n", w[0], w[1], solution.duals()[0]);
    }
}
