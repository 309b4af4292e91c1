import dev.pivotry.Pivotry;
import dev.pivotry.model.Constraint;
import dev.pivotry.model.Linear;
import dev.pivotry.model.Logic;
import dev.pivotry.model.Model;
import dev.pivotry.model.Relation;
import dev.pivotry.model.Solution;
import dev.pivotry.model.Variable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Campbell's capital budgeting (section 3.2): which of four projects to fund, under several sets of conditions. */
public class Budgeting {
    public static void main(String[] args) {
        Model model = new Model("capital budgeting");
        Variable[] projects = new Variable[4];
        Arrays.setAll(projects, k -> model.addVariable("p" + (k + 1)).binary());
        model.maximize(Linear.dot(new double[] {8, 11, 6, 4}, projects));
        model.addConstraint(
                "budget", Linear.dot(new double[] {5, 7, 4, 3}, projects).atMost(14));
        report("the budget alone", model);

        Map<String, Relation> conditions = new LinkedHashMap<>();
        conditions.put("at most two", Logic.atMost(2, projects));
        conditions.put("p2 needs p4", Logic.needs(projects[1], projects[3]));
        conditions.put("p1 excludes p3", Logic.excludes(projects[0], projects[2]));
        conditions.forEach((name, condition) -> {
            Constraint row = model.addConstraint(name, condition);
            report(name, model);
            model.remove(row);
        });
        conditions.forEach(model::addConstraint);
        report("all three", model);

        model.remove(model.constraints());
        model.addConstraint(
                "month 1", Linear.dot(new double[] {5, 7, 0, 3}, projects).atMost(14));
        model.addConstraint(
                "month 2", Linear.dot(new double[] {8, 0, 4, 4}, projects).atMost(12));
        model.addConstraint(
                "month 3", Linear.dot(new double[] {2, 10, 6, 5}, projects).atMost(15));
        report("a budget a month", model);
    }

    private static void report(String title, Model model) {
        Solution best = Pivotry.solve(model);
        List<Variable> funded = model.variables().stream()
                .filter(project -> best.value(project) == 1)
                .toList();
        System.out.printf(Locale.ROOT, "%-16s  %2.0f from %s%n", title, best.objective(), funded);
    }
}
