package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.DoubleConsumer;
import sark.io.InputException;
import sark.io.Notice;
import sark.lane.Lanes;
import sark.parallel.JobPool;
import sark.problem.InitialValueProblem;
import sark.scheme.Projection;
import sark.scheme.Solution;
import sark.scheme.SpaceOperator;
import sark.solver.SolverFailure.Kind;
import sark.tableau.Sat;
import sark.tent.Patches;
import sark.tent.Slab;

/**
 * Solves one problem. The front is flat only at the times that were asked for, and memory follows the mesh, not the end time.
 *
 * <pre>{@code
 * try (Solver solver = new Solver(problem, Settings.of(Catalogue.method("sark3-heun"), 2, 8, 4))) {
 *     Norms errors = solver.run(share -> {}).errors(exact);
 * }
 * }</pre>
 */
public final class Solver implements AutoCloseable {
    /** In intervals: far above round-off, and far below a slab's height. */
    static final double SLACK = 1e-12;

    private final InitialValueProblem problem;
    private final Settings settings;
    private final DataSurvey data;
    private final SpaceOperator space;
    private final Diagnosis diagnosis;
    private final Front front;
    private final Monitor monitor;
    private final March march;
    private final List<Watch> watches;
    private final List<Notice> notices = new ArrayList<>();
    private final double[] watchedAtFirst;

    /** The shares of the end time at which the front is made flat for the sake of sudden data. */
    private final NavigableSet<Double> stops = new TreeSet<>();

    /** The share of the end time that every vertex has reached. */
    private double done;

    private boolean flat = true;

    /**
     * Projects the initial data and pitches the first slab.
     *
     * @throws sark.io.InputException if the method or the degree does not suit the problem, or its source is too stiff
     * @throws SolverFailure if the data is not physical, or its waves are too fast for c_max
     */
    public Solver(InitialValueProblem problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
        if (settings.method() instanceof Sat sat && !problem.equation().steadyAffine()) {
            throw new InputException(sat.name() + " is for linear laws whose sources and boundary data do not"
                    + " depend on time: use a SARK method, such as tent3");
        }
        var surveyed =
                JobPool.both(settings.threads(), () -> new DataSurvey(problem), () -> new Patches(problem.mesh()));
        data = surveyed.first();
        space = new SpaceOperator(problem.equation(), surveyed.second(), settings.space(), data.scale());
        Projection initial = space.projection(problem.initial(), settings.threads());
        notices.addAll(space.unresolved(problem, initial));
        data.forcing.notice().ifPresent(notices::add);
        front = new Front(space, initial.coefficients(), settings.shockCapturing());
        diagnosis = new Diagnosis(space, settings, front);
        if (settings.cMaxIsNumber() && data.speed >= settings.cMax()) {
            throw diagnosis.tooFast(data.fastestTime, data.fastestPlace, data.speed, settings.cMax());
        }
        front.fastestWave = data.speed;
        Lanes.notice().map(Notice::remark).ifPresent(notices::add);
        var started = JobPool.both(
                settings.threads(), this::newMarch, () -> new Monitor(problem, space, front, data, diagnosis));
        march = started.first();
        monitor = started.second();
        if (!settings.global()) {
            tentMarch().sourceWarning().ifPresent(notices::add);
        }
        double longestStep = problem.mesh().h() / (data.slowest * (settings.degree() + 1));
        Arrays.stream(data.forcing.stops(longestStep))
                .filter(share -> !endsInterval(share))
                .forEach(stops::add);
        watches = Watches.of(problem, settings);
        watches.forEach(watch -> watch.show(0, front::meanState));
        watchedAtFirst = watched();
    }

    private March newMarch() {
        return settings.global()
                ? new GlobalMarch(problem, settings, space, front, data, diagnosis)
                : new TentMarch(problem, settings, space, front, data.leastSpeeds, diagnosis);
    }

    /** The largest wave speed in a problem's initial and boundary data, as sampled at the centres of the cells. */
    public static double fastestWave(InitialValueProblem problem) {
        return new DataSurvey(problem).speed;
    }

    /** Advances to the end time, telling the share of it that is done after each slab. */
    public Solution run(DoubleConsumer progress) {
        while (!finished()) {
            advanceSlab();
            progress.accept(done);
        }
        return solution();
    }

    /**
     * Advances by one slab. If sark chose the steps and the run fails, it goes back to t = 0 once, with shorter ones.
     *
     * @throws SolverFailure if it cannot; the solver is then of no further use
     */
    public void advanceSlab() {
        if (finished()) {
            throw new IllegalStateException("the end time has been reached");
        }
        try {
            double next = (Math.floor(done * settings.intervals() * (1 + SLACK)) + 1) / settings.intervals();
            double goal = Math.min(next, Objects.requireNonNullElse(stops.higher(done + SLACK), next));
            double remaining = (goal - done) * problem.endTime();
            double gained = march.advance(time(), remaining);
            flat = gained == remaining && goal == next;
            done = gained == remaining ? goal : done + gained / problem.endTime();
            watches.forEach(watch -> watch.show(time(), front::meanState));
            monitor.check(time(), flat);
            diagnosis.runaway(time(), data.speed, problem.law().variables()).ifPresent(failure -> {
                throw failure;
            });
        } catch (SolverFailure failure) {
            for (Watch watch : watches) {
                watch.explain(failure).ifPresent(explained -> {
                    throw explained;
                });
            }
            restartAfter(failure);
        }
    }

    /** A front may have been pitched too far ahead, or have gone wrong long before that showed. */
    private void restartAfter(SolverFailure failure) {
        boolean tooFast = failure.kind() == Kind.TOO_FAST;
        if (front.restarted
                || failure.kind() == Kind.STALLED
                || !(tooFast ? settings.localSpeed() : settings.localSubsteps())) {
            throw failure;
        }
        front.restarted = true;
        front.leastSpeed = tooFast ? front.fastestWave : 0;
        double[] state = space.project(problem.initial(), settings.threads());
        front.rewind(Snapshot.bare(
                0, 0, 0, 0, state, new double[front.supplied.length], new double[front.viscosity.length]));
        march.start();
        remember(watchedAtFirst);
        done = 0;
        flat = true;
    }

    private boolean endsInterval(double share) {
        return Math.abs(share - Math.rint(share * settings.intervals()) / settings.intervals()) < 10 * SLACK;
    }

    public boolean finished() {
        return done == 1;
    }

    /** The time that every vertex has reached. */
    public double time() {
        return problem.endTime() * done;
    }

    /** Whether the front is flat, as it is at the end of each of the settings' intervals. */
    public boolean flat() {
        return flat;
    }

    /** The solution on the front that has been reached, which must be flat. */
    public Solution solution() {
        if (!flat) {
            throw new IllegalStateException("the front is not flat at t = " + time());
        }
        return space.solution(front.y, front.viscosity, settings.threads());
    }

    /** The slab that rises from the flat front at t = 0. */
    public Slab slab() {
        return tentMarch().first();
    }

    /** The largest c_max that any element has had. */
    public double cMax() {
        return settings.cMaxIsNumber() ? settings.cMax() : front.cMax;
    }

    /** The most substeps that any tent has taken. */
    public int mostSubsteps() {
        return front.mostSubsteps;
    }

    /** The largest wave speed in the data and in the tents so far. */
    public double fastestWaveSeen() {
        return front.fastestWave;
    }

    /**
     * The largest ratio of a wave's speed to its element's c_max. Given substeps must be stable at it: artificial viscosity
     * can keep an unstable run finite, and wrong.
     */
    public double fastestRatioSeen() {
        return settings.cMaxIsNumber() ? front.fastestWave / settings.cMax() : front.fastestRatio;
    }

    /** The tents solved so far. */
    public long tents() {
        return front.tents;
    }

    /** The stages evaluated so far, summed over the elements of every tent. Work that was repeated counts each time. */
    public long elementStages() {
        return front.elementStages;
    }

    /** The largest change in a conserved total that boundary fluxes and sources do not explain, relative to ∫|g(u)|. */
    public double conservationDefect() {
        return monitor.conservationDefect();
    }

    /** What the user should be told about this run. The list only grows, and is complete when the run is finished. */
    public List<Notice> notices() {
        List<Notice> all = new ArrayList<>(notices);
        if (finished()) {
            if (front.repeatedSlabs > 0) {
                all.add(Notice.remark((settings.global()
                                ? "Waves or the source outgrew the step, so a stretch"
                                : "Waves or the source outgrew the tents' plan, so a slab")
                        + " was repeated with shorter steps "
                        + (front.repeatedSlabs == 1 ? "once." : front.repeatedSlabs + " times.")));
            }
            if (front.restarted) {
                all.add(
                        Notice.remark(
                                "The steps that were chosen at first proved too long, so the run was started again with shorter ones."));
            }
            watches.forEach(watch -> watch.notice().ifPresent(all::add));
        }
        return all;
    }

    /** A copy of the run as it stands. */
    public Snapshot snapshot() {
        return front.snapshot(done, watched());
    }

    private double[] watched() {
        return watches.stream()
                .flatMapToDouble(watch -> Arrays.stream(watch.memory()))
                .toArray();
    }

    private void remember(double[] watched) {
        int at = 0;
        for (Watch watch : watches) {
            System.arraycopy(watched, at, watch.memory(), 0, watch.memory().length);
            at += watch.memory().length;
        }
    }

    /** Goes on from a snapshot of a run with the same problem and settings. */
    public void restore(Snapshot snapshot) {
        if (!front.fits(snapshot) || !(snapshot.done() >= 0 && snapshot.done() <= 1)) {
            throw new IllegalArgumentException("the snapshot is of another problem or other settings");
        }
        front.restore(snapshot);
        done = snapshot.done();
        flat = !stops.contains(done) && Arrays.stream(front.times).allMatch(time -> time == 0);
        if (snapshot.bare()) {
            march.start();
        }
        // Another build may watch other things.
        if (snapshot.watched().length == watchedAtFirst.length) {
            remember(snapshot.watched());
        }
    }

    /** A worker that holds the first batch of the first slab, and will store nothing. */
    Worker firstBatch() {
        return tentMarch().firstBatch();
    }

    private TentMarch tentMarch() {
        if (march instanceof TentMarch onTents) {
            return onTents;
        }
        throw new IllegalStateException("global steps have no tents");
    }

    /** Lets the solver's threads end. */
    @Override
    public void close() {
        march.close();
    }

    /** The operator, in which tests plant their faults. */
    SpaceOperator space() {
        return space;
    }
}
