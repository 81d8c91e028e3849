package sark.study.solve;

import java.util.DoubleSummaryStatistics;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.study.Estimate;

/** Estimates a solve from the sizes alone, without building its mesh. It is good to a factor of about three. */
public final class Cost {
    /** By dimension: the time that a tent gains, in units of h / c_max. */
    private static final double[] RISE = {2, 1.2, 0.8};

    /** By dimension: the seconds per unknown and stage at degree 2. */
    private static final double[] UNKNOWN_STAGE = {2e-9, 3.3e-9, 5e-9};

    private static final double START_SECONDS = 0.2;
    private static final double SETUP_SECONDS_PER_UNKNOWN = 2e-7;
    private static final double BASE_BYTES = 20e6;

    /** By dimension: the mesh, the geometry and the slab. */
    private static final double[] ELEMENT_BYTES = {600, 650, 1600};

    private static final double MESH_BYTES = 200;

    /** The state, the copy that a slab is repeated from, and the solution. */
    private static final double UNKNOWN_BYTES = 3 * Double.BYTES;

    private Cost() {}

    public static Estimate of(Problem problem, int level, Settings settings) {
        int d = problem.dimension();
        double elements = problem.elementCount(level);
        double unknowns = unknowns(problem, level, settings.degree());
        // Each element lies in the tents of its d + 1 corners.
        DoubleSummaryStatistics fineness = problem.fineness(level);
        double cells = settings.global() ? fineness.getMax() : fineness.getAverage();
        double visits = (d + 1) * Math.max(1, problem.endTime() * settings.pitchSpeed() * cells / RISE[d - 1]);
        double stages = visits * settings.substeps() * settings.method().stages();
        double density = Math.sqrt((double) basisSize(d, settings.degree()) / basisSize(d, 2));
        double perStage = UNKNOWN_STAGE[d - 1] * Math.max(1, density) * (settings.shockCapturing() ? 2 : 1);
        // Global steps also keep every stage, the samples and two sides of traces.
        double unknownBytes = UNKNOWN_BYTES
                + (settings.global() ? Double.BYTES * (settings.method().stages() + 8) : 0);
        return new Estimate(START_SECONDS + unknowns * (SETUP_SECONDS_PER_UNKNOWN + stages * perStage), (long)
                (BASE_BYTES + elements * ELEMENT_BYTES[d - 1] + unknowns * unknownBytes));
    }

    /** The memory of a solution with its mesh. */
    public static long solutionBytes(Problem problem, int level, int degree) {
        return (long) (problem.elementCount(level) * MESH_BYTES + unknowns(problem, level, degree) * Double.BYTES);
    }

    /** The number of coefficients of a solution. */
    public static double unknowns(Problem problem, int level, int degree) {
        return (double) problem.elementCount(level)
                * basisSize(problem.dimension(), degree)
                * problem.variables().size();
    }

    private static int basisSize(int dimension, int degree) {
        int size = 1;
        for (int k = 1; k <= dimension; k++) {
            size = size * (degree + k) / k;
        }
        return size;
    }
}
