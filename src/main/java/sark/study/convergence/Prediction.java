package sark.study.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sark.io.Format;
import sark.law.Laws;
import sark.order.Orders;
import sark.rate.RateFinding;
import sark.solver.Settings;
import sark.study.findings.Section;
import sark.study.findings.Table;
import sark.study.findings.Text;
import sark.tableau.Tableau;

/** Sets the rate in h that each method's certificate promises beside the measured one, and says why they are so. */
final class Prediction {
    private static final String RULE = "A method's order is its rate as the substep shrinks on a fixed tent. When h"
            + " shrinks with the number of substeps fixed, what counts is its tent order, and the rate to expect on a"
            + " smooth solution is min(tent order, degree + 1). On a linear law, a method that equals SAT keeps its"
            + " order. The tent order is a lower bound, and says nothing of stability. Sources and boundary data that depend on"
            + " time can hold a linear law to the tent order too. With global steps the order counts, and not the tent order.";

    /** A settled rate is flagged when it is this far below the certified one. */
    private static final double SHORTFALL = 0.15;

    private Prediction() {}

    /** The rate in h that the certificate of a run's method promises. */
    static int certified(ConvergenceRun run) {
        Settings settings = run.settings();
        Orders orders = Orders.of(settings.method());
        return settings.global()
                ? Math.min(orders.order(), settings.degree() + 1)
                : orders.rateInH(settings.degree(), Laws.isLinear(run.problem().law()));
    }

    static Section section(List<MethodRuns> series, Function<MethodRuns, SeriesJudge> judges) {
        Table.Builder table = Table.titled("")
                .columns(Format.TEXT, "method")
                .columns(Format.GENERAL, "order", "tent order", "degree + 1", "certified rate")
                .columns(Format.RATE, "measured rate");
        List<String> reasons = new ArrayList<>();
        for (MethodRuns one : series) {
            Settings settings = one.finest().settings();
            Orders orders = Orders.of(settings.method());
            int predicted = certified(one.finest());
            SeriesJudge judge = judges.apply(one);
            RateFinding finding = judge.finding();
            double rate = finding.rate();
            if (judge.shapeLimit().isPresent()) {
                reasons.add("`" + one.label() + "`: " + judge.shapeLimit().orElseThrow());
            } else if (finding.regime() == RateFinding.Regime.ASYMPTOTIC && rate < predicted - SHORTFALL) {
                reasons.add(
                        "Warning: the rate of `" + one.label() + "` has settled at " + Format.RATE.of(rate)
                                + ", below the certified " + predicted
                                + ". The solution may not be smooth enough, its data may"
                                + " depend on time, the flux may lose half an order on this mesh, or the solver may have a fault.");
            }
            table.row(one.label(), orders.order(), orders.tentOrder(), settings.degree() + 1, predicted, rate);
            if (predicted < Math.min(orders.order(), settings.degree() + 1)) {
                reasons.add(loss(one.label(), settings, orders, rate > predicted + 0.5));
            }
        }
        return Section.of("Why these rates", new Text(RULE), table.build(), new Text(String.join("\n\n", reasons)));
    }

    private static String loss(String label, Settings settings, Orders orders, boolean hidden) {
        boolean standard = settings.method() instanceof Tableau tableau && !tableau.structureAware();
        String cause = standard
                ? "a standard Runge-Kutta method does not follow the structure of the mapped equation, and so"
                : "it";
        return "`" + label + "` has order " + orders.order() + " but tent order " + orders.tentOrder() + ": " + cause
                + " keeps an error term of order " + orders.tentOrder() + " in h"
                + ", which more substeps shrink but do not remove."
                + (hidden
                        ? " On these meshes that term still lies under the others, so the measured rate is higher."
                        : "");
    }
}
