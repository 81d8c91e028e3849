package sark.study.simulation;

import java.util.List;
import sark.io.Notice;
import sark.problem.Feature;
import sark.study.findings.Picture;
import sark.study.solve.VariableError;

/**
 * The stored result of a simulation.
 *
 * @param seconds pitching and solving, over all the processes that took part
 * @param finalSpeed the largest c_max of any element
 * @param mostSubsteps the most that any tent took; 0 in a run of release 0.1.0
 * @param errorL2 NaN where the solution is not known, as are the other errors
 * @param variables empty where the solution is not known, and in a run that release 0.1.0 stored
 * @param energyGrowth the change of the energy from t = 0 to the end, as a share of the first; null where it was not measured
 * @param probes for each probe, the variables at the end time
 * @param curves the solution in 1D; none in other dimensions
 */
record Summary(
        long tents,
        long elementStages,
        double seconds,
        double finalSpeed,
        int mostSubsteps,
        double errorL1,
        double errorL2,
        double errorLinf,
        double conservationDefect,
        List<double[]> probes,
        List<Curve> curves,
        List<Picture> pictures,
        List<Feature> features,
        List<Notice> notices,
        List<VariableError> variables,
        Double energyGrowth) {

    Summary {
        variables = variables == null ? List.of() : variables;
    }

    /** A function of x; {@code exact} is empty where it is not known. */
    record Curve(String name, double[] x, double[] values, double[] exact) {}
}
