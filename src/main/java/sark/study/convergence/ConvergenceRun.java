package sark.study.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import sark.io.Notice;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.scheme.Norms;
import sark.scheme.Solution;
import sark.solver.Settings;
import sark.solver.Solver;
import sark.solver.SolverFailure;
import sark.stability.ProblemAdvisor;
import sark.study.Estimate;
import sark.study.Run;
import sark.study.RunContext;
import sark.study.RunFailure;
import sark.study.solve.Cost;
import sark.study.solve.RunKey;
import sark.study.solve.VariableError;
import sark.study.solve.WarmClock;

/** One solve, and its error. */
record ConvergenceRun(String id, Problem problem, int level, Settings settings, Reference reference) implements Run {

    private record Solved(
            InitialValueProblem posed,
            Solution solution,
            long tents,
            long elementStages,
            double seconds,
            double warmSeconds,
            double defect,
            List<Notice> notices) {}

    @Override
    public Map<String, String> key() {
        Map<String, String> key = RunKey.of(problem, level, settings);
        key.put("kind", "convergence");
        key.put("reference", reference.word());
        return key;
    }

    @Override
    public Estimate estimate() {
        Estimate own = Cost.of(problem, level, settings);
        if (reference == Reference.EXACT) {
            return own;
        }
        // Of the first solve, only its solution is still held during the second.
        return new Estimate(own.seconds(), Cost.solutionBytes(problem, level, settings.degree()))
                .plus(Cost.of(problem, referenceLevel(), referenceSettings()));
    }

    @Override
    public Measurement execute(RunContext context) {
        Measurement measurement = measure(context.threads(), context::progress);
        measurement.notices().stream().map(Notice::text).distinct().forEach(context::notice);
        return measurement;
    }

    /** Solves, telling the share of the work that is done. */
    Measurement measure(int threads, DoubleConsumer report) {
        double share = Cost.of(problem, level, settings).seconds() / estimate().seconds();
        Solved own = solve(level, settings, threads, done -> report.accept(share * done), "");
        List<Notice> notices = new ArrayList<>(own.notices);
        List<Norms> each;
        if (reference == Reference.EXACT) {
            each = own.solution.errorsByVariable(
                    problem.exact(problem.endTime()).orElseThrow());
        } else {
            DoubleConsumer progress = done -> report.accept(share + (1 - share) * done);
            Solved better = solve(referenceLevel(), referenceSettings(), threads, progress, "in the reference run, ");
            notices.addAll(better.notices);
            each = reference == Reference.FINER_LEVEL
                    ? better.solution.errorsByVariable(own.solution.continued())
                    : own.solution.distanceByVariable(better.solution);
        }
        Norms errors = Norms.combined(each);
        if (!Double.isFinite(errors.l2())) {
            throw new RunFailure("the error is not a number; is the reference defined in the whole domain?", null);
        }
        return new Measurement(
                own.tents,
                own.elementStages,
                own.seconds,
                own.warmSeconds,
                errors.l1(),
                errors.l2(),
                errors.linf(),
                own.defect,
                problem.features(own.solution.field(), own.solution.mesh().h()),
                notices,
                VariableError.of(problem, own.posed, own.solution, each));
    }

    /** Where the solution is not known, shock capturing is the user's word that it has shocks. */
    boolean smooth() {
        return problem.smooth() && (problem.reference() == Problem.Reference.EXACT || !settings.shockCapturing());
    }

    /** The norm of a study that names none. A jump halves the rate in L², and leaves none in L∞. */
    Norm usualNorm() {
        return smooth() ? Norm.L2 : Norm.L1;
    }

    /** The finest level that the run builds. */
    int referenceLevel() {
        return reference == Reference.FINER_LEVEL ? level + 1 : level;
    }

    private Settings referenceSettings() {
        return switch (reference) {
            case DOUBLED_SPEED -> settings.withDoubledSpeed();
            case DOUBLED_SUBSTEPS -> settings.withSubstepFactor(2);
            case FINER_LEVEL ->
                settings.inSeries(settings.seriesScale().orElse(1) * (problem.h(level + 1) / problem.h(level)));
            case EXACT -> settings;
        };
    }

    private Solved solve(int onLevel, Settings with, int threads, DoubleConsumer progress, String where) {
        InitialValueProblem posed = problem.at(onLevel);

        long start = System.nanoTime();
        try (Solver solver = new Solver(posed, with.withThreads(threads))) {
            WarmClock clock = new WarmClock();
            solver.run(done -> {
                clock.lap((System.nanoTime() - start) / 1e9, solver.elementStages());
                progress.accept(done);
            });
            double seconds = (System.nanoTime() - start) / 1e9;
            List<Notice> notices = new ArrayList<>(solver.notices());
            new ProblemAdvisor(problem).review(onLevel, with, solver).ifPresent(notices::add);
            return new Solved(
                    posed,
                    solver.solution(),
                    solver.tents(),
                    solver.elementStages(),
                    seconds,
                    clock.seconds(),
                    solver.conservationDefect(),
                    notices);
        } catch (SolverFailure failure) {
            throw new RunFailure(where + failure.getMessage(), failure);
        }
    }
}
