package sark.solver;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import sark.io.Notice;
import sark.parallel.JobPool;
import sark.problem.InitialValueProblem;
import sark.scheme.Layout;
import sark.scheme.SpaceOperator;
import sark.solver.SolverFailure.Kind;
import sark.tent.Slab;

/** The march through the tents, a slab at a time. A slab in which the plan proves too bold is repeated with more caution. */
final class TentMarch implements March {
    /** The factor on all expected speeds when a slab is repeated. */
    private static final double CAUTION_STEP = 1.5;

    /** If a slab still fails with this much caution, the speeds are not what is wrong. */
    private static final double MOST_CAUTION = 60;

    /** The caution of a run that has been started again. */
    private static final double RESTART_CAUTION = 2;

    /** A slab is repeated if its source has become this many times stiffer than was planned for. */
    private static final double SOURCE_SURPRISE = 1.4;

    /** A run that would need more slabs than this is blowing up. */
    private static final long MOST_SLABS = 1L << 26;

    /** Narrower batches need kernels of their own, which pays from about this many unknowns times stages. */
    private static final double WORTH_NARROWING = 3e8;

    private final InitialValueProblem problem;
    private final Settings settings;
    private final Front front;
    private final Diagnosis diagnosis;
    private final LocalSpeeds speeds;
    private final Optional<SourceSteps> source;
    private final TentPlanner planner;

    private final SpaceOperator space;
    private final Worker[] workers;
    private final JobPool pool = new JobPool();
    private final Slab first;

    /** The slab last pitched, and what it was pitched from. It serves again if all of that is the same. */
    private Schedule schedule;

    private double[] pitchedFrom;
    private double[] pitchedFor;
    private double pitchedCeiling;
    private boolean pitchedLast;

    /** Pitches the first slab. */
    TentMarch(
            InitialValueProblem problem,
            Settings settings,
            SpaceOperator wide,
            Front front,
            double[] leastSpeeds,
            Diagnosis diagnosis) {
        this.problem = problem;
        this.settings = settings;
        this.front = front;
        this.diagnosis = diagnosis;
        double interval = problem.endTime() / settings.intervals();
        StepFactor factor = new StepFactor(settings.method());
        speeds = new LocalSpeeds(problem, wide, front, settings, leastSpeeds);
        source = problem.source().isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new SourceSteps(problem, factor, settings.seriesScale().isPresent()));

        planner = new TentPlanner(settings, wide.patches(), front, speeds, source, interval);
        start();
        for (int element = 0; settings.cMaxFormula().isPresent() && element < front.speeds.length; element++) {
            if (!(front.speeds[element] < planner.givenSpeeds[element])) {
                throw diagnosis.tooFast(
                        0, problem.mesh().centroid(element), front.speeds[element], planner.givenSpeeds[element]);
            }
        }
        source.ifPresent(steps -> steps.measure(front::meanState, 0, 0));
        planner.prepare(1);
        if (settings.localSubsteps()
                && !settings.shockCapturing()
                && settings.degree() > 0
                && settings.seriesScale().isEmpty()) {
            planner.require(DataSteps.of(problem, settings.degree(), wide.patches(), speeds.expected, factor));
        }
        if (source.isPresent() && settings.localSubsteps()) {
            source.get()
                    .refuseIfTooStiff(
                            planner.elementSubsteps(),
                            settings.method(),
                            wide.layout().unknowns());
        }
        boolean last = settings.intervals() == 1;
        first = planner.pitch(horizon(planner.prepare(1), interval), interval, last);
        space = narrowed(wide, problem.endTime() / first.height());
        remember(first, interval, last);
        workers = new Worker[settings.threads()];
    }

    @Override
    public void start() {
        if (!settings.cMaxIsNumber() || settings.localSubsteps()) {
            speeds.start();
        }
    }

    /** The operator whose batches waste the least on the first slab. */
    private SpaceOperator narrowed(SpaceOperator wide, double slabs) {
        Layout layout = wide.layout();
        if (first.tentCount() / first.layerCount() > 4 * layout.lanes) {
            return wide;
        }
        long least = Schedule.work(wide.patches(), first, layout.lanes);
        double stages = (double) settings.substeps() * settings.method().stages();
        int best = layout.lanes;
        boolean worthIt = least * slabs * stages * layout.unknowns() > WORTH_NARROWING;
        for (int most = 64; worthIt && most >= 16; most /= 2) {
            int lanes = layout.lanesFor(wide.patches().largest(), most);
            long work = Schedule.work(wide.patches(), first, lanes);
            if (work < 0.9 * least) {
                least = work;
                best = lanes;
            }
        }
        return best == layout.lanes ? wide : wide.narrowed(best);
    }

    /** The last slab before a flat front takes what little would be left. */
    private static double horizon(double height, double remaining) {
        return remaining < 1.25 * height ? remaining : height;
    }

    private void remember(Slab slab, double ceiling, boolean last) {
        schedule = new Schedule(space.layout(), space.patches(), slab);
        pitchedFrom = front.times.clone();
        pitchedFor = planner.speeds.clone();
        pitchedCeiling = ceiling;
        pitchedLast = last;
    }

    /** The slab that rises from the flat front at t = 0. */
    Slab first() {
        return first;
    }

    /** A notice, if substeps that were given are too long for the source. */
    Optional<Notice> sourceWarning() {
        // The levels of a series may be as coarse as they like, since their errors are measured.
        return settings.localSubsteps() || settings.seriesScale().isPresent()
                ? Optional.empty()
                : source.flatMap(
                        steps -> steps.warning(first, space.patches(), settings.substeps(), planner.tallest()));
    }

    @Override
    public double advance(double start, double remaining) {

        speeds.forget();
        Snapshot before = settings.localSpeed() || settings.localSubsteps() ? front.snapshot(0, null) : null;
        boolean changing = before != null && planner.followsSource();
        if (changing) {
            source.get().measure(front::meanState, start, start);
        }
        for (double caution = 1; ; ) {
            Slab slab = plan(caution * (front.restarted ? RESTART_CAUTION : 1), start, remaining);
            try {
                solve(slab, start);
                Arrays.setAll(front.times, vertex -> front.times[vertex] - slab.height());
                if (!changing || !sourceSurprised(start, slab.height(), caution)) {
                    return slab.height();
                }
                front.rewind(before);
                caution *= CAUTION_STEP;
            } catch (SolverFailure failure) {
                caution *= CAUTION_STEP;
                if (!planner.canRepeat(failure.kind()) || caution > MOST_CAUTION) {
                    throw failure;
                }
                front.rewind(before);
                expect(failure);
            }
            front.repeatedSlabs++;
        }
    }

    /** Whether the source is much stiffer at the slab's end than was planned for. If not, its rates are those of the end. */
    private boolean sourceSurprised(double start, double height, double caution) {
        SourceSteps steps = source.orElseThrow();
        double planned = caution * steps.largest() + 1 / height;
        double[] stable = steps.stable.clone();
        double[] accurate = steps.accurate.clone();
        steps.measure(front::meanState, start + height / 2, start + height);
        if (steps.largest() <= SOURCE_SURPRISE * planned || caution > MOST_CAUTION) {
            return false;
        }
        // A slab that was unstable can end anywhere, so its rates are believed only so far.
        Arrays.setAll(steps.stable, k -> Math.max(stable[k], Math.min(steps.stable[k], 4 * planned)));
        Arrays.setAll(steps.accurate, k -> Math.max(accurate[k], Math.min(steps.accurate[k], 4 * planned)));
        return true;
    }

    /** Expects the wave that was too fast, now and in further repetitions. */
    private void expect(SolverFailure failure) {
        if (failure.kind() == Kind.TOO_FAST && failure.element() >= 0 && Double.isFinite(failure.speed())) {
            speeds.expect(failure.element(), failure.speed());
        }
    }

    private Slab plan(double caution, double start, double remaining) {
        double height = planner.prepare(caution);
        if (remaining / height > MOST_SLABS) {
            throw diagnosis.stalled(start, planner.fastestPlace(), height, source.isPresent());
        }
        double horizon = horizon(height, remaining);
        boolean last = start + remaining > problem.endTime() * (1 - Solver.SLACK);
        boolean same = !planner.followsSolution()
                && horizon == schedule.slab.height()
                && (remaining == pitchedCeiling && last == pitchedLast
                        || Math.min(remaining, pitchedCeiling) > planner.reach())
                && Arrays.equals(front.times, pitchedFrom)
                && Arrays.equals(planner.speeds, pitchedFor);
        if (!same) {
            remember(planner.pitch(horizon, remaining, last), remaining, last);
        }
        return schedule.slab;
    }

    private void solve(Slab slab, double start) {
        // More threads than a layer has jobs would only wait for each other.
        int threads = Math.min(workers.length, Math.max(1, schedule.jobCount() / slab.layerCount()));
        long[] stages = new long[schedule.jobCount()];
        AtomicInteger failed = new AtomicInteger(stages.length - 1);
        try {
            pool.run(threads, stages.length, schedule::needs, (thread, job) -> {
                Worker worker = worker(thread);
                worker.elementStages = 0;
                try {
                    worker.solve(slab, schedule.start(job), schedule.start(job + 1), start);
                } catch (SolverFailure failure) {
                    failed.accumulateAndGet(job, Math::min);
                    throw failure;
                } finally {
                    stages[job] = worker.elementStages;
                }
            });
            collect();
        } finally {
            // What other threads did beyond a failure depends on their timing, and is not counted.
            front.elementStages += Arrays.stream(stages, 0, failed.get() + 1).sum();
            front.tents += schedule.start(failed.get() + 1);
            Arrays.stream(workers).filter(Objects::nonNull).forEach(Worker::forget);
        }
    }

    private Worker worker(int thread) {
        if (workers[thread] == null) {
            workers[thread] = new Worker(space, settings, front, planner, diagnosis);
        }
        return workers[thread];
    }

    private void collect() {
        front.cMax = Math.max(front.cMax, planner.largestCMax());
        for (Worker worker : workers) {
            if (worker != null) {
                front.fastestWave = Math.max(front.fastestWave, worker.fastest);
                front.fastestRatio = Math.max(front.fastestRatio, worker.fastestRatio);
                front.mostSubsteps = Math.max(front.mostSubsteps, worker.mostSubsteps);
            }
        }
    }

    /** A worker that holds the first batch of the first slab, and will store nothing. */
    Worker firstBatch() {
        Worker worker = worker(0);
        worker.fill(first, 0, first.layerStart(1), 0);
        return worker;
    }

    @Override
    public void close() {
        pool.close();
    }
}
