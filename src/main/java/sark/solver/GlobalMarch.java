package sark.solver;

import static sark.solver.SolverFailure.number;

import java.util.Arrays;
import java.util.Optional;
import sark.io.InputException;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.parallel.JobPool;
import sark.problem.InitialValueProblem;
import sark.scheme.Inverse;
import sark.scheme.Layout;
import sark.scheme.MeshOperator;
import sark.scheme.SpaceOperator;
import sark.scheme.Stiffness;
import sark.solver.SolverFailure.Kind;
import sark.tableau.Tableau;

/**
 * The method of lines: one step for the whole mesh, and every front flat. The step is the {@link CourantNumber} over the rate
 * of the stiffest element, which on a nonlinear law is measured every few steps. A stretch in which the waves or the source
 * outgrow their step is repeated. A stretch depends only on the front that it starts from, so a resumed run has the same bits.
 */
final class GlobalMarch implements March {
    /** The share of the lattice's longest step that is taken. Thin elements were seen to need 0.95 of it. */
    static final double MARGIN = 0.94;

    /** Steps between two measurements of a nonlinear law's speeds. */
    private static final int GROUP = 8;

    /** Steps between two fronts that are stored and checked. */
    private static final int STRETCH = 64;

    /** After a stretch that went wrong, the rate is believed only up to this many times the one that was planned for. */
    private static final double MOST_RAISE = 4;

    private static final int MOST_REPEATS = 30;

    /** A state that is not physical after this many ever shorter steps is not the step's fault. */
    private static final int MOST_BREAKDOWNS = 3;

    private static final double SOURCE_SURPRISE = 1.4;

    /** A run that would need more steps than this is blowing up. */
    private static final double MOST_STEPS = 0x1p32;

    private final Settings settings;
    private final Front front;
    private final Diagnosis diagnosis;
    private final Mesh mesh;
    private final boolean linear;
    private final int stages;
    private final JobPool pool = new JobPool();
    private final GlobalStepper stepper;
    private final Optional<SourceSteps> source;
    private final Stiffness initial;

    /** The step times the stiffest element's rate. */
    private final double courant;

    /** Boundary data may bring waves to a state that has none. */
    private final double leastRate;

    /** Measures the stable step. */
    GlobalMarch(
            InitialValueProblem problem,
            Settings settings,
            SpaceOperator space,
            Front front,
            DataSurvey data,
            Diagnosis diagnosis) {
        this.settings = settings;
        this.front = front;
        this.diagnosis = diagnosis;
        mesh = problem.mesh();
        linear = Laws.isLinear(problem.law());
        Layout layout = space.layout();
        refuseWhatNeedsTents(space);
        Tableau tableau = GlobalStepper.tableauOf(settings.method());
        stages = tableau.stages();
        stepper = new GlobalStepper(
                new MeshOperator(
                        space.equation(),
                        mesh,
                        space.curved().orElse(space).layout().reference,
                        data.scale(),
                        stages,
                        settings.threads()),
                tableau,
                pool);
        leastRate = !linear && space.equation().forced() ? data.speed / mesh.h() : 0;
        stepper.load(front.y);
        initial = stepper.stiffness(0);
        if (!Double.isFinite(initial.rate())) {
            throw new SolverFailure(
                    Kind.NOT_PHYSICAL,
                    0,
                    mesh.centroid(initial.element()),
                    "the projection of the data has no finite wave speed, as happens at a jump",
                    "use tents with shock_capturing = true, or degree 0");
        }
        int at = initial.element() * layout.unknowns();
        double[] mean = Arrays.copyOfRange(front.y, at, at + layout.components);
        double onLattice = MARGIN
                * CourantNumber.of(
                        tableau, space.equation(), layout.reference, mesh, initial.element(), mean, data.scale());
        double step = onLattice / initial.rate();
        // The levels of a series keep the lattice's step, which halves with h.
        courant = linear && initial.rate() > 0
                ? onLattice
                        * new StepTrial(stepper, front.y.length, problem.endTime() / step)
                                .factor(step, settings.seriesScale().isEmpty())
                : onLattice;
        source = problem.source().isEmpty()
                ? Optional.empty()
                : Optional.of(new SourceSteps(
                        problem, new StepFactor(tableau), settings.seriesScale().isPresent()));
        source.ifPresent(steps -> {
            steps.measure(front::meanState, 0, 0);
            double[] elementSteps = {
                mesh.elementCount() * initial.rate() / courant, mesh.elementCount() * steps.largest()
            };
            steps.refuseIfTooStiff(elementSteps, tableau, layout.unknowns());
        });
    }

    private void refuseWhatNeedsTents(SpaceOperator space) {
        Layout layout = space.layout();
        if (settings.shockCapturing() && layout.modes > 1) {
            throw new InputException(Settings.GLOBAL_SHOCKS);
        }
        if (settings.inverse() == Inverse.GALERKIN
                && !space.pointLaw().plainDensity()
                && layout.samples != layout.modes) {
            throw new InputException(
                    "global steps invert this law's density pointwise: leave out inverse, or use tents");
        }
    }

    /** Every stretch measures its own speeds. */
    @Override
    public void start() {}

    @Override
    public double advance(double start, double remaining) {
        boolean changing = !source.map(SourceSteps::steady).orElse(true);
        Snapshot before = changing ? front.snapshot(0, null) : null;
        if (changing) {
            source.get().measure(front::meanState, start, start);
        }
        Stretch stretch = new Stretch(start, remaining);
        for (int repeats = 0; !stretch.take() || changing && stretch.surprisedBySource(before); repeats++) {
            if (repeats == MOST_REPEATS) {
                throw stretch.stalled();
            }
            front.repeatedSlabs++;
        }
        return stretch.gained;
    }

    /** The attempts at one stretch of steps, each with what the last has learnt. */
    private final class Stretch {
        private final double start;
        private final double remaining;
        private double expectedRate = leastRate;
        private double stableRate = source.map(steps -> largest(steps.stable)).orElse(0.0);
        private double accurateRate =
                source.map(steps -> largest(steps.accurate)).orElse(0.0);
        private int breakdowns;
        private double gained;
        private double step;
        private Stiffness stiffness;

        Stretch(double start, double remaining) {
            this.start = start;
            this.remaining = remaining;
        }

        /** Steps, and stores the result on the front; or else leaves the front alone, and returns false. */
        boolean take() {
            stepper.load(front.y);
            stiffness = linear ? initial : stepper.stiffness(start);
            if (!Double.isFinite(stiffness.rate())) {
                throw brokenDown();
            }
            double fastest = stiffness.speed();
            gained = 0;
            for (int taken = 0; taken < STRETCH && gained < remaining; ) {
                double count = Math.max(1, Math.ceil((remaining - gained) * stepsPerTime()));
                step = (remaining - gained) / count;
                if (count > MOST_STEPS) {
                    throw stalled();
                }
                int steps = (int) Math.min(count, linear ? STRETCH : GROUP);
                stepper.advance(start + gained, step, steps);
                front.elementStages += (long) steps * stages * mesh.elementCount();
                gained = steps == count ? remaining : gained + steps * step;
                taken += steps;
                if (!linear && outgrown()) {
                    return false;
                }
                fastest = Math.max(fastest, stiffness.speed());
            }
            stepper.store(front.y);
            stepper.addLedger(front.supplied);
            front.fastestWave = Math.max(front.fastestWave, fastest);
            return true;
        }

        /** The eigenvalues of the waves and of the source add. */
        private double stepsPerTime() {
            double stable = Math.max(stiffness.rate(), expectedRate) / courant + stableRate;
            double accurate = accurateRate / settings.seriesScale().orElse(1);
            return Math.max(stable, accurate) * settings.substepFactor() / settings.slope() * (front.restarted ? 2 : 1);
        }

        /** Measures the speeds after a group of steps, and tells whether those were too long for them. */
        private boolean outgrown() {
            double planned = courant / step;
            stiffness = stepper.stiffness(start + gained);
            if (stiffness.rate() * MARGIN <= planned) {
                return false;
            }
            boolean finite = Double.isFinite(stiffness.rate());
            if (!finite && ++breakdowns > MOST_BREAKDOWNS) {
                throw brokenDown();
            }
            expectedRate = finite ? Math.min(stiffness.rate(), MOST_RAISE * planned) : 2 * planned;
            return true;
        }

        /** Whether the source is much stiffer at the end than was planned for. If so, the front goes back. */
        boolean surprisedBySource(Snapshot before) {
            SourceSteps steps = source.orElseThrow();
            steps.measure(front::meanState, start + gained / 2, start + gained);
            if (steps.largest() * step <= SOURCE_SURPRISE) {
                return false;
            }
            stableRate = Math.max(stableRate, Math.min(largest(steps.stable), MOST_RAISE / step));
            accurateRate = Math.max(accurateRate, Math.min(largest(steps.accurate), MOST_RAISE / step));
            front.rewind(before);
            return true;
        }

        private SolverFailure brokenDown() {
            return new SolverFailure(
                    Kind.NOT_PHYSICAL,
                    start + gained,
                    mesh.centroid(stiffness.element()),
                    "a state is not finite or not physical, even with steps of " + number(step),
                    diagnosis.remedy());
        }

        SolverFailure stalled() {
            return diagnosis.stalled(start, mesh.centroid(stiffness.element()), step, source.isPresent());
        }
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).max().orElseThrow();
    }

    @Override
    public void close() {
        pool.close();
    }
}
