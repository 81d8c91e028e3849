package sark.study.solve;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sark.expr.Expr;
import sark.io.Digest;
import sark.problem.FluxChoice;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.tableau.Method;
import sark.tableau.Tableau;

/** What decides a solution, as entries of a run's key. */
public final class RunKey {
    private RunKey() {}

    /** The entries for one level of a problem. The map may be added to. */
    public static Map<String, String> of(Problem problem, int level, Settings settings) {
        Map<String, String> key = new TreeMap<>();
        key.put("problem", problem.fingerprint());
        key.put("level", Integer.toString(level));
        key.put("method", coefficients(settings.method()));
        key.put("degree", Integer.toString(settings.degree()));
        key.put(
                "c_max",
                settings.localSpeed()
                        ? "local"
                        : settings.cMaxFormula().map(RunKey::digest).orElse(Double.toString(settings.cMax())));
        key.put("slope", Double.toString(settings.slope()));
        key.put(
                "substeps",
                settings.localSubsteps()
                        ? "local × " + settings.substepFactor() + ", " + settings.stepsKey()
                        : Integer.toString(settings.substeps()));
        if (settings.tallTents()) {
            key.put("height", "tall");
        }
        key.put("inverse", settings.inverse().word());
        key.put("shock_capturing", Boolean.toString(settings.shockCapturing()));
        if (problem.flux().chosen()) {
            key.put(FluxChoice.KEY, problem.flux().name());
        }
        if (settings.global()) {
            key.put("stepping", "global");
        }
        return key;
    }

    private static String digest(Expr formula) {
        Digest digest = new Digest();
        Expr.describe(List.of(formula), digest);
        return digest.hex();
    }

    /** A tableau file may change under its name, so the key holds the numbers that the stepper reads. */
    private static String coefficients(Method method) {
        if (!(method instanceof Tableau tableau)) {
            return method.name();
        }
        return tableau.entries().stream()
                .map(entry -> Double.toString(entry.doubleValue()))
                .collect(Collectors.joining(" ", tableau.structureAware() ? "A D b: " : "A b: ", ""));
    }
}
