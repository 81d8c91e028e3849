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
    private static final double WORTH_NARROWING = 5e7;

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

    /** The slab last solved, and one that was pitched meanwhile to follow it, or null. */
    private Pitched current;

    private Pitched ahead;

    /** All that decides a slab, but for the next flat front and what the planner takes from the solution. */
    private record Order(double[] times, double[] speeds, double caution, double horizon) {
        boolean isLike(Order other) {
            return caution == other.caution
                    && horizon == other.horizon
                    && Arrays.equals(times, other.times)
                    && Arrays.equals(speeds, other.speeds);
        }
    }

    /** @param reach no ceiling beyond this time changes the slab */
    private record Pitched(Order order, double ceiling, boolean last, double reach, Schedule schedule) {
        boolean serves(Order wanted, double remaining, boolean ends) {
            return (remaining == ceiling && ends == last || Math.min(remaining, ceiling) > reach)
                    && order.isLike(wanted);
        }
    }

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
        double height = planner.prepare(1);
        boolean followsData = settings.localSubsteps()
                && !settings.shockCapturing()
                && settings.degree() > 0
                && settings.seriesScale().isEmpty();
        if (followsData) {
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
        Order order = order(1, horizon(followsData ? planner.prepare(1) : height, interval));
        first = planner.pitch(order.times, order.horizon, interval, last);
        space = narrowed(wide, problem.endTime() / first.height());
        current = new Pitched(order, interval, last, planner.reach(), new Schedule(space, first));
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

    private Order order(double caution, double horizon) {
        return new Order(front.times.clone(), planner.speeds.clone(), caution, horizon);
    }

    private Pitched pitch(Order order, double ceiling, boolean last) {
        Slab slab = planner.pitch(order.times, order.horizon, ceiling, last);
        return new Pitched(order, ceiling, last, planner.reach(), new Schedule(space, slab));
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
        Snapshot before = planner.mayRepeat() ? front.snapshot(0, null) : null;
        boolean changing = before != null && planner.followsSource();
        if (changing) {
            source.get().measure(front::meanState, start, start);
        }
        for (double caution = 1; ; ) {
            Slab slab = plan(caution * (front.restarted ? RESTART_CAUTION : 1), start, remaining);
            try {
                solve(start, remaining);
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
        Order order = order(caution, horizon(height, remaining));
        boolean last = ends(start, remaining);
        boolean foreseeable = !planner.followsSolution() || front.tents == 0;
        if (!foreseeable || !current.serves(order, remaining, last)) {
            current = foreseeable && ahead != null && ahead.serves(order, remaining, last)
                    ? ahead
                    : pitch(order, remaining, last);
        }
        ahead = null;
        return current.schedule.slab;
    }

    private boolean ends(double start, double remaining) {
        return start + remaining > problem.endTime() * (1 - Solver.SLACK);
    }

    /** Pitches the slab that will most likely follow the current one. It reads nothing that solving changes. */
    private void pitchAhead(double remaining, boolean last) {
        Slab slab = current.schedule.slab;
        Order order = current.order;
        double[] times = order.times.clone();
        for (int tent = 0; tent < slab.tentCount(); tent++) {
            times[slab.pole(tent)] = slab.top(tent);
        }
        Arrays.setAll(times, vertex -> times[vertex] - slab.height());
        Order next = new Order(times, order.speeds, order.caution, horizon(slab.height(), remaining));
        ahead = current.serves(next, remaining, last) ? null : pitch(next, remaining, last);
    }

    private void solve(double start, double remaining) {
        Schedule schedule = current.schedule;
        Slab slab = schedule.slab;
        Optional<Runnable> aside = workers.length > 1 && !planner.followsSolution() && remaining > slab.height()
                ? Optional.of(() -> pitchAhead(remaining - slab.height(), ends(start, remaining)))
                : Optional.empty();
        // More threads than a layer has jobs would only wait for each other.
        int threads = Math.min(workers.length, Math.max(1, schedule.jobCount() / slab.layerCount()));
        long[] stages = new long[schedule.jobCount()];
        AtomicInteger failed = new AtomicInteger(stages.length - 1);
        try {
            pool.run(threads, stages.length, schedule::needs, aside, (thread, job) -> {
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
