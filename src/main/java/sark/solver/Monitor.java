package sark.solver;

import static sark.solver.SolverFailure.number;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import sark.mesh.Mesh;
import sark.problem.Coupling;
import sark.problem.InitialValueProblem;
import sark.scheme.Layout;
import sark.scheme.SpaceOperator;
import sark.solver.SolverFailure.Kind;

/** What is watched between slabs: the totals that are conserved, and growth that the law cannot explain. */
final class Monitor {
    /** A linear law's energy cannot grow at all. Weakly unstable methods may add this much before the run stops. */
    private static final double ENERGY_GROWTH = 2;

    /** On a causal front, Y·g⁻¹Y is at most this many times the energy. */
    private static final double SLOPED = 2;

    /** With no energy to go by, a solution may get this much larger than all its data: waves can focus. */
    private static final double SIZE_GROWTH = 1e3;

    private static final int CLOSE_TIMES = 2000;
    private static final int CLOSE_PLACES = 10_000;

    private final InitialValueProblem problem;
    private final Layout layout;
    private final Diagnosis diagnosis;
    private final boolean forced;
    private final Front front;
    private final Mesh mesh;
    private final double[] volumes;
    private final double[] initialTotals;
    private final double[] initialMasses;
    private final double[] initialSizes;
    private DataSurvey data;

    /** How large the data can make each component of g(u), and how fast the law can raise that. */
    private double[] sizes;

    private double growthRate;
    private final Optional<EnergyBounds> energies;
    private final double[] initialEnergies;

    /** Starts from the front as it is now. */
    Monitor(InitialValueProblem problem, SpaceOperator space, Front front, DataSurvey data, Diagnosis diagnosis) {
        this.problem = problem;
        this.diagnosis = diagnosis;
        layout = space.layout();
        forced = space.equation().forced();
        this.front = front;
        mesh = problem.mesh();
        volumes = new double[mesh.elementCount()];
        Arrays.setAll(volumes, mesh::volume);
        initialTotals = totals();
        initialMasses = masses();
        initialSizes = largest();
        this.data = data;
        allow(data.coupling);
        energies = EnergyBounds.of(space.equation(), space.pointLaw(), mesh);
        initialEnergies =
                energies.map(bounds -> bounds.atMost(front.y, volumes)).orElse(new double[0]);
    }

    /** Throws if the solution has grown more than its law and data allow. */
    void check(double time, boolean flat) {
        double[] largest = largest();
        int beyond = beyondData(largest, time);
        if (beyond >= 0 && Double.isFinite(largest[beyond])) {
            // The quick survey can miss a short pulse or a narrow source, and couplings that vanish at the data.
            data = forced ? new DataSurvey(problem, time, CLOSE_TIMES, CLOSE_PLACES) : data;
            allow(data.coupling.withStates(problem, front::meanState, time));
            beyond = beyondData(largest, time);
        }
        if (beyond >= 0) {
            throw failure(
                    time, beyond, "the solution has reached " + number(largest[beyond]) + ", far beyond its data");
        }
        double[] now = energies.map(bounds -> bounds.atLeast(front.y, volumes)).orElse(initialEnergies);
        for (int group = 0; group < now.length; group++) {
            if (!(now[group] <= (flat ? 1 : SLOPED) * ENERGY_GROWTH * initialEnergies[group])) {
                throw failure(
                        time,
                        mostGrown(largest),
                        "the energy has grown by a factor of " + number(now[group] / initialEnergies[group]));
            }
        }
    }

    private SolverFailure failure(double time, int component, String seen) {
        int where = component;
        for (int k = component; k < front.y.length && !Double.isNaN(front.y[where]); k += layout.components) {
            where = Math.abs(front.y[k]) <= Math.abs(front.y[where]) ? where : k;
        }
        return diagnosis.growth(
                Double.isFinite(front.y[where]) ? Kind.INSTABILITY : Kind.NOT_FINITE,
                time,
                mesh.centroid(where / layout.unknowns()),
                seen);
    }

    private void allow(Coupling coupling) {
        double[] amounts = data.reach();
        Arrays.setAll(amounts, c -> Math.max(amounts[c], initialSizes[c]));
        sizes = coupling.sizesInTheEnd(amounts);
        growthRate = data.growthRate(sizes);
    }

    /** A component that is not finite, or too large; else −1. */
    private int beyondData(double[] largest, double time) {
        int c = mostGrown(largest);
        boolean within =
                Double.isFinite(largest[c]) && !(growth(largest, c) > SIZE_GROWTH * Math.exp(growthRate * time));
        return within ? -1 : c;
    }

    private int mostGrown(double[] largest) {
        return IntStream.range(0, largest.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> growth(largest, c)))
                .orElseThrow();
    }

    /** A component that nothing is known to feed has no size to be held to. */
    private double growth(double[] largest, int c) {
        return sizes[c] > 0 || !Double.isFinite(largest[c]) ? largest[c] / sizes[c] : 0;
    }

    /** The largest change in a component's total that the boundary and the source do not account for, over that component's mass. */
    double conservationDefect() {
        double[] totals = totals();
        double[] masses = masses();
        Arrays.setAll(masses, c -> Math.max(masses[c], initialMasses[c]));
        double[] scales = data.coupling.sizes(masses);
        double defect = 0;
        for (int c = 0; c < totals.length; c++) {
            double change = Math.abs(totals[c] - initialTotals[c]);
            defect = Math.max(defect, change == 0 ? 0 : change / scales[c]);
        }
        return defect;
    }

    /** Each component's integral, less what was supplied. The sums are compensated, to resolve round-off. */
    private double[] totals() {
        double[] totals = new double[layout.components];
        double[] lost = new double[layout.components];
        for (int element = 0; element < volumes.length; element++) {
            for (int c = 0; c < layout.components; c++) {
                double mean = front.mean(element, c) - front.supplied[element * layout.components + c];
                double term = volumes[element] * mean - lost[c];
                double sum = totals[c] + term;
                lost[c] = sum - totals[c] - term;
                totals[c] = sum;
            }
        }
        return totals;
    }

    /** The integral of each component's size, taking its root mean square on each element. */
    private double[] masses() {
        double[] masses = new double[layout.components];
        for (int element = 0; element < volumes.length; element++) {
            for (int c = 0; c < layout.components; c++) {
                double squares = 0;
                for (int k = element * layout.unknowns() + c;
                        k < (element + 1) * layout.unknowns();
                        k += layout.components) {
                    squares += front.y[k] * front.y[k];
                }
                masses[c] += volumes[element] * Math.sqrt(squares);
            }
        }
        return masses;
    }

    /** The largest coefficient of each component, without its sign; NaN if one is. */
    private double[] largest() {
        double[] largest = new double[layout.components];
        for (int c = 0; c < largest.length; c++) {
            double size = 0;
            for (int k = c; k < front.y.length && !Double.isNaN(size); k += largest.length) {
                if (!(Math.abs(front.y[k]) <= size)) {
                    size = Math.abs(front.y[k]);
                }
            }
            largest[c] = size;
        }
        return largest;
    }
}
