package sark.solver;

import static sark.solver.SolverFailure.number;

import java.util.Arrays;
import java.util.Optional;
import sark.law.Laws;
import sark.law.PointLaw;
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
    private final double initialSize;
    private DataSurvey data;

    /** g⁻¹, where u·g(u) is known to be an energy that nothing feeds; else null. */
    private final double[][] inverseDensity;

    /** The same energy where the materials vary in space. */
    private final Optional<MaterialEnergy> inMaterials;

    private final double initialEnergy;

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
        initialSize = Math.abs(front.y[largestEntry()]);
        this.data = data;
        inverseDensity = space.equation().constantLinear() && !forced && Laws.hasEnergy(problem.law())
                ? inverseDensity(space.pointLaw())
                : null;
        inMaterials =
                forced || space.equation().constantLinear() ? Optional.empty() : MaterialEnergy.of(problem.law(), mesh);
        initialEnergy = inMaterials.map(bounds -> bounds.atMost(front.y)).orElseGet(this::energy);
    }

    /** Throws if the solution has grown more than its law and data allow. */
    void check(double time, boolean flat) {
        int largest = largestEntry();
        double size = Math.abs(front.y[largest]);
        double energy = inMaterials.map(bounds -> bounds.atLeast(front.y)).orElseGet(this::energy);
        if (forced && !withinData(size, time)) {
            // The quick survey can miss a short pulse or a narrow source.
            data = new DataSurvey(problem, time, CLOSE_TIMES, CLOSE_PLACES);
        }
        if (withinData(size, time) && energy <= (flat ? 1 : SLOPED) * ENERGY_GROWTH * initialEnergy) {
            return;
        }
        String seen = withinData(size, time)
                ? "the energy has grown by a factor of " + number(energy / initialEnergy)
                : "the solution has reached " + number(size) + ", far beyond its data";
        throw new SolverFailure(
                Double.isFinite(size) ? Kind.INSTABILITY : Kind.NOT_FINITE,
                time,
                mesh.centroid(largest / layout.unknowns()),
                seen + diagnosis.causeOfGrowth(),
                diagnosis.remedy());
    }

    private boolean withinData(double size, double time) {
        double limit = SIZE_GROWTH * Math.max(initialSize, data.size) * Math.exp(data.growthRate * time);
        return Double.isFinite(size) && !(size > limit);
    }

    /** The largest change in a component's total that the boundary and the source do not account for, over that component's mass. */
    double conservationDefect() {
        double[] totals = totals();
        double[] masses = masses();
        Arrays.setAll(masses, c -> Math.max(masses[c], initialMasses[c]));
        double[] sizes = Coupling.ofDensities(problem).sizes(masses);
        double defect = 0;
        for (int c = 0; c < totals.length; c++) {
            double change = Math.abs(totals[c] - initialTotals[c]);
            defect = Math.max(defect, change == 0 ? 0 : change / sizes[c]);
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

    private int largestEntry() {
        int largest = 0;
        double size = 0;
        for (int k = 0; k < front.y.length && !Double.isNaN(size); k++) {
            if (!(Math.abs(front.y[k]) <= size)) {
                size = Math.abs(front.y[k]);
                largest = k;
            }
        }
        return largest;
    }

    private double[][] inverseDensity(PointLaw pointLaw) {
        double[][] columns = new double[layout.components][];
        for (int c = 0; c < layout.components; c++) {
            double[] unit = new double[layout.components];
            unit[c] = 1;
            columns[c] = pointLaw.stateOf(unit, new double[layout.dimension + 1]);
        }
        return columns;
    }

    /** ∫u·g(u), or 0 where that is not watched. */
    private double energy() {
        double energy = 0;
        for (int i = 0; inverseDensity != null && i < layout.components; i++) {
            for (int j = 0; j < layout.components; j++) {
                energy += inverseDensity[i][j] == 0 ? 0 : inverseDensity[i][j] * innerProduct(i, j);
            }
        }
        return energy;
    }

    private double innerProduct(int i, int j) {
        double product = 0;
        for (int element = 0, at = 0; element < volumes.length; element++) {
            double mean = 0;
            for (int mode = 0; mode < layout.modes; mode++, at += layout.components) {
                mean += front.y[at + i] * front.y[at + j];
            }
            product += volumes[element] * mean;
        }
        return product;
    }
}
