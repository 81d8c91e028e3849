package sark.problem.builtin;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import sark.io.InputException;
import sark.io.Spelling;
import sark.problem.Definition;
import sark.problem.Problem;

/** The built-in problems by name. */
public final class Problems {
    private static final Map<String, Supplier<Definition>> BUILT_IN = new LinkedHashMap<>();

    static {
        BUILT_IN.put("burgers-gaussian", SmoothFlows::burgersGaussian);
        BUILT_IN.put("euler-pulse", SmoothFlows::eulerPulse);
        BUILT_IN.put("euler-vortex", SmoothFlows::eulerVortex);
        BUILT_IN.put("euler-wave-3d", SmoothFlows::densityWave);
        for (int dimension : List.of(1, 2, 3)) {
            BUILT_IN.put("advection-" + dimension + "d", () -> LinearWaves.advection(dimension));
        }
        for (int dimension : List.of(1, 2, 3)) {
            BUILT_IN.put("wave-" + dimension + "d", () -> LinearWaves.acousticCavity(dimension));
        }
        BUILT_IN.put("maxwell-cavity", LinearWaves::maxwellCavity);
        BUILT_IN.put("burgers-shock", RiemannProblems::burgersShock);
        BUILT_IN.put("burgers-rarefaction", RiemannProblems::burgersRarefaction);
        BUILT_IN.put("sod", RiemannProblems::sod);
        BUILT_IN.put("double-rarefaction", RiemannProblems::doubleRarefaction);
        BUILT_IN.put("moving-contact", RiemannProblems::movingContact);
        BUILT_IN.put("mach3-step", WindTunnel::paperSize);
        BUILT_IN.put("mach3-step-coarse", WindTunnel::coarse);
    }

    private Problems() {}

    /** The names of the built-in problems. */
    public static List<String> names() {
        return List.copyOf(BUILT_IN.keySet());
    }

    /** A built-in problem. */
    public static Problem named(String name) {
        if (!BUILT_IN.containsKey(name)) {
            throw new InputException(Spelling.unknown("problem", name, names()));
        }
        return new Problem(define(name), name);
    }

    /** The parts of a built-in problem, which may still be changed. */
    public static Definition define(String name) {
        Definition definition = BUILT_IN.get(name).get();
        definition.name = name;
        return definition;
    }
}
