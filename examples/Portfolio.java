import dev.pivotry.Pivotry;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.DenseMatrix;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Matrix;
import dev.pivotry.model.Model;
import dev.pivotry.model.Quadratic;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Variable;
import java.util.Locale;

/** The mix of three assets with the least variance, for each of several expected returns. All figures are percent. */
public class Portfolio {
    public static void main(String[] args) {
        double[] returns = {3, 6, 9};
        Matrix covariance = DenseMatrix.of(
                new double[] {25, 10, 0}, new double[] {10, 100, 60}, new double[] {0, 60, 400});

        Model model = new Model("portfolio");
        Variable[] shares = {
            model.addVariable("bonds").atLeast(0),
            model.addVariable("property").atLeast(0),
            model.addVariable("stocks").atLeast(0)
        };
        model.addConstraint("budget", Linear.sum(shares).equalTo(1));
        Constraint target = model.addConstraint("return", Linear.dot(returns, shares).atLeast(0));
        model.minimize(Quadratic.form(covariance, shares));

        System.out.println("return  variance  bonds  property  stocks");
        for (double wanted : new double[] {4, 6, 8}) {
            target.atLeast(wanted);
            Solution best = Pivotry.solve(model);
            System.out.printf(
                    Locale.ROOT,
                    "%6.1f  %8.2f  %5.1f  %8.1f  %6.1f%n",
                    wanted,
                    best.objective(),
                    100 * best.value("bonds"),
                    100 * best.value("property"),
                    100 * best.value("stocks"));
        }
    }
}
