package sark.study.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.io.Failures;
import sark.io.Format;
import sark.io.Notice;
import sark.mesh.PointLocator;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.scheme.Norms;
import sark.scheme.Solution;
import sark.solver.Settings;
import sark.solver.Solver;
import sark.solver.SolverFailure;
import sark.stability.ProblemAdvisor;
import sark.study.RunContext;
import sark.study.RunFailure;
import sark.study.solve.VariableError;
import sark.vtk.SolutionGrid;
import sark.vtk.TentGrid;

/** A simulation under way: slab after slab, with snapshots and checkpoints between them. */
final class Simulation {
    private static final String SOLUTION = "solution.vtu";

    private final SimulationRun run;
    private final Problem problem;
    private final RunContext context;
    private final TimeSeries series;

    /** The time spent pitching and solving. */
    private double seconds;

    /** The other builds whose work this run goes on from. */
    private List<String> earlierBuilds = List.of();

    Simulation(SimulationRun run, RunContext context) {
        this.run = run;
        this.problem = run.problem();
        this.context = context;
        this.series = new TimeSeries(run.outputs().snapshots(), problem.endTime(), context::output);
    }

    Summary execute() {
        InitialValueProblem posed = problem.at(run.level());
        Settings settings = run.settings()
                .withThreads(context.threads())
                .withIntervals(Math.max(1, run.outputs().snapshots()));
        Optional<Checkpoint> checkpoint =
                Checkpoint.find(context).filter(found -> series.isCompleteTo(found.fractionDone() * problem.endTime()));
        if (checkpoint.isEmpty()) {
            deleteEarlierOutput();
        }
        long start = System.nanoTime();
        try (Solver solver = new Solver(posed, settings)) {
            seconds = secondsSince(start);
            double[] firstEnergies = run.outputs().energy() ? solver.solution().energies() : null;
            checkpoint.ifPresent(found -> resume(solver, found));
            march(solver);
            return finish(posed, solver, firstEnergies);
        } catch (SolverFailure failure) {
            throw new RunFailure(failure.getMessage(), failure);
        }
    }

    private void resume(Solver solver, Checkpoint checkpoint) {
        solver.restore(checkpoint.snapshot());
        seconds += checkpoint.seconds();
        earlierBuilds = checkpoint.label().earlier();
        context.resumedFrom(earlierBuilds);
        context.notice("resuming from the checkpoint at t = " + Format.GENERAL.of(solver.time()));
    }

    private void march(Solver solver) {
        long lastCheckpoint = System.nanoTime();
        int told = 0;
        writeSnapshotIfDue(solver);
        while (!solver.finished()) {
            long start = System.nanoTime();
            solver.advanceSlab();
            seconds += secondsSince(start);
            List<Notice> notices = solver.notices();
            notices.subList(told, notices.size()).forEach(notice -> context.notice(notice.text()));
            told = notices.size();
            writeSnapshotIfDue(solver);
            if (!solver.finished() && secondsSince(lastCheckpoint) >= run.checkpointSeconds()) {
                Checkpoint.Label label = Checkpoint.Label.own(run.key(), earlierBuilds);
                new Checkpoint(context.digest(), seconds, solver.snapshot(), label).write(context.checkpoint());
                context.checkpointWritten();
                lastCheckpoint = System.nanoTime();
            }
            context.progress(solver.time() / problem.endTime());
        }
    }

    private void writeSnapshotIfDue(Solver solver) {
        if (solver.flat()) {
            series.writeIfDue(solver.time(), file -> writeSolution(file, solver));
        }
    }

    /** The largest growth of any energy, as a share of its first value. NaN if all are 0 throughout, which shows nothing. */
    private static double growth(double[] first, double[] last) {
        return IntStream.range(0, first.length)
                .filter(k -> first[k] != 0 || last[k] != 0)
                .mapToDouble(k -> last[k] / first[k] - 1)
                .max()
                .orElse(Double.NaN);
    }

    private Summary finish(InitialValueProblem posed, Solver solver, double[] firstEnergies) {
        Solution solution = solver.solution();
        writeSolution(context.output(SOLUTION), solver);
        if (run.outputs().tents()) {
            TentGrid.write(context.output("tents.vtu"), solution.mesh(), solver.slab());
        }
        Optional<Field> exact = problem.exact(problem.endTime());
        Optional<List<Norms>> each = exact.map(solution::errorsByVariable);
        Optional<Norms> errors = each.map(Norms::combined);
        PointLocator locator = new PointLocator(solution.mesh());
        boolean line = problem.dimension() == 1;
        boolean viscous = run.settings().shockCapturing();
        Optional<Notice> warning = new ProblemAdvisor(problem).review(run.level(), run.settings(), solver);
        warning.map(Notice::text).ifPresent(context::notice);
        return new Summary(
                solver.tents(),
                solver.elementStages(),
                seconds,
                solver.cMax(),
                solver.mostSubsteps(),
                errors.map(Norms::l1).orElse(Double.NaN),
                errors.map(Norms::l2).orElse(Double.NaN),
                errors.map(Norms::linf).orElse(Double.NaN),
                solver.conservationDefect(),
                run.outputs().probes().stream()
                        .map(point -> probe(solution, locator, point))
                        .toList(),
                line ? Curves.of(solution, locator, problem.variables(), exact, viscous) : List.of(),
                line ? List.of() : new FieldPictures(problem, solution, locator).write(context, viscous),
                problem.features(solution.field(), solution.mesh().h()),
                Stream.concat(solver.notices().stream(), warning.stream()).toList(),
                each.map(found -> VariableError.of(problem, posed, solution, found))
                        .orElse(List.of()),
                firstEnergies == null ? null : growth(firstEnergies, solution.energies()));
    }

    private double[] probe(Solution solution, PointLocator locator, double[] point) {
        double[] barycentric = new double[point.length + 1];
        double[] values = new double[problem.variables().size()];
        solution.evaluate(locator.nearest(point, barycentric), barycentric, values);
        return values;
    }

    private void writeSolution(Path file, Solver solver) {
        SolutionGrid.write(
                file, solver.solution(), problem.variables(), run.settings().shockCapturing());
    }

    /** A run that fails must not leave an earlier run's solution to be taken for its own. */
    private void deleteEarlierOutput() {
        Path folder = context.output(SOLUTION).getParent();
        try {
            Files.deleteIfExists(context.checkpoint());
            for (String name : Checkpoint.outputsIn(folder)) {
                Files.delete(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(folder + ": earlier output cannot be deleted: " + Failures.reason(e), e);
        }
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
