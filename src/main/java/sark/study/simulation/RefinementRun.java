package sark.study.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sark.io.Format;
import sark.io.Notice;
import sark.mesh.Mesh;
import sark.problem.Coupling;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Problem;
import sark.rate.Verdict;
import sark.scheme.Solution;
import sark.solver.Settings;
import sark.solver.Solver;
import sark.solver.SolverFailure;
import sark.stability.ProblemAdvisor;
import sark.study.Estimate;
import sark.study.Run;
import sark.study.RunContext;
import sark.study.RunFailure;
import sark.study.RunRecord;
import sark.study.findings.Claim;
import sark.study.solve.Checks;
import sark.study.solve.Cost;
import sark.study.solve.RunKey;

/** Solves a simulation's problem as it is, and again on the next level with twice the substeps in each tent. */
record RefinementRun(Problem problem, int level, Settings settings) implements Run {

    /** A variation below this share of a variable's size is round-off. */
    private static final double ROUND_OFF = 1e-9;

    /** With less than this share of the initial variation, nothing is left to compare. */
    private static final double FADED = 1e-3;

    /** The means are looked at about this often in a run. It is odd, so that whole periods of a rotation are not all that is seen. */
    private static final int LOOKS = 7;

    /**
     * The stored result.
     *
     * @param changes for each variable, the L¹ distance between the two solutions as a share of the finer one's variation
     * @param faded whether the finer solution has lost nearly all the variation of its data
     */
    record Change(double[] changes, boolean faded, List<Notice> notices) {}

    /** Each variable's mean, and the mean of its distance from that. */
    private record Spread(double[] means, double[] variations) {
        static Spread of(Solution solution) {
            Mesh mesh = solution.mesh();
            double[] means = new double[solution.law().variables().size()];
            double volume = volume(mesh);
            for (int element = 0; element < mesh.elementCount(); element++) {
                for (int c = 0; c < means.length; c++) {
                    means[c] += mesh.volume(element) / volume * solution.mean(element, c);
                }
            }
            return new Spread(means, distances(solution, (x, out) -> System.arraycopy(means, 0, out, 0, means.length)));
        }
    }

    @Override
    public String id() {
        return "refinement";
    }

    @Override
    public Map<String, String> key() {
        Map<String, String> key = RunKey.of(problem, level, settings);
        key.put("kind", "refinement");
        key.put("intervals", Integer.toString(settings.intervals()));
        return key;
    }

    @Override
    public Estimate estimate() {
        return new Estimate(
                        Cost.of(problem, level, settings).seconds(),
                        Cost.solutionBytes(problem, level, settings.degree()))
                .plus(Cost.of(problem, level + 1, finer()));
    }

    private Settings finer() {
        return settings.withSubstepFactor(2).withIntervals(LOOKS);
    }

    @Override
    public Change execute(RunContext context) {
        double share = Cost.of(problem, level, settings).seconds() / estimate().seconds();
        Solution coarse;
        try (Solver solver = new Solver(problem.at(level), settings.withThreads(context.threads()))) {
            coarse = solver.run(done -> context.progress(share * done));
        } catch (SolverFailure failure) {
            throw new RunFailure(failure.getMessage(), failure);
        }
        InitialValueProblem posed = problem.at(level + 1);
        try (Solver solver = new Solver(posed, finer().withThreads(context.threads()))) {
            List<Spread> history = new ArrayList<>(List.of(Spread.of(solver.solution())));
            solver.run(done -> {
                context.progress(share + (1 - share) * done);
                if (solver.flat()) {
                    // A run that is started again forgets what it showed before.
                    history.subList((int) Math.round(done * LOOKS), history.size())
                            .clear();
                    history.add(Spread.of(solver.solution()));
                }
            });
            List<Notice> notices = new ArrayList<>(solver.notices());
            new ProblemAdvisor(problem).review(level + 1, finer(), solver).ifPresent(notices::add);
            return compare(
                    distances(solver.solution(), coarse.continued()), history, Coupling.ofVariables(posed), notices);
        } catch (SolverFailure failure) {
            throw new RunFailure("on the finer mesh, " + failure.getMessage(), failure);
        }
    }

    /**
     * A constant background must not hide a small wave, so the distance is set against how much the solution varies in space. If the
     * data are uniform, how far the mean has moved counts too, but never for more than is left of it.
     */
    private static Change compare(double[] distances, List<Spread> history, Coupling coupling, List<Notice> notices) {
        Spread first = history.get(0);
        Spread last = history.get(history.size() - 1);
        int n = distances.length;
        double[] drifts = new double[n];
        double[] largest = new double[n];
        for (int c = 0; c < n; c++) {

            for (Spread spread : history) {
                drifts[c] = Math.max(drifts[c], Math.abs(spread.means[c] - first.means[c]));
                largest[c] = Math.max(largest[c], Math.abs(spread.means[c]) + spread.variations[c]);
            }
        }
        double[] sizes = coupling.sizes(largest);
        boolean uniform = IntStream.range(0, n).allMatch(c -> first.variations[c] <= ROUND_OFF * sizes[c]);
        double[] left = coupling.sizes(Arrays.stream(last.means).map(Math::abs).toArray());
        double[] before = coupling.sizes(first.variations);
        double[] after = coupling.sizes(last.variations);
        double[] moved = coupling.sizes(drifts);
        double[] changes = new double[n];
        for (int c = 0; c < n; c++) {
            double against =
                    Math.max(Math.max(after[c], uniform ? Math.min(moved[c], left[c]) : 0), ROUND_OFF * sizes[c]);
            changes[c] = distances[c] == 0 ? 0 : distances[c] / against;
        }
        boolean faded = !uniform
                && IntStream.range(0, n).allMatch(c -> after[c] <= Math.max(FADED * before[c], ROUND_OFF * sizes[c]));
        return new Change(changes, faded, notices);
    }

    /** For each variable, the mean of its distance from a field. */
    private static double[] distances(Solution solution, Field field) {
        double volume = volume(solution.mesh());
        return solution.errorsByVariable(field).stream()
                .mapToDouble(norms -> norms.l1() / volume)
                .toArray();
    }

    private static double volume(Mesh mesh) {
        return IntStream.range(0, mesh.elementCount()).mapToDouble(mesh::volume).sum();
    }

    /** Whether the change stays within a bound in every variable. */
    Claim claim(RunRecord record, double bound) {
        String text = "A finer mesh and finer steps change little";
        if (!record.ok()) {
            Claim claim = Checks.atMost(text, bound, Double.NaN);
            return claim.overruled(record.missing() ? Verdict.UNDECIDED : Verdict.FAIL, record.status());
        }
        Change change = record.data(Change.class);
        int worst = IntStream.range(0, change.changes.length)
                .boxed()
                .max(Comparator.comparingDouble(c -> change.changes[c]))
                .orElseThrow();
        Claim claim = Checks.atMost(text, bound, change.changes[worst]);
        if (change.faded) {
            return claim.overruled(
                    Verdict.UNDECIDED,
                    "By the end time the solution is nearly constant, which its data were not, so nothing is left to compare."
                            + " The scheme may have damped it. If the waves have left or died out, choose an earlier end time.");
        }
        String seen =
                "On level " + (level + 1) + (settings.global() ? " with shorter steps, " : " with twice the substeps, ")
                        + problem.variables().get(worst) + " changes by " + Format.ROUGH.of(100 * change.changes[worst])
                        + "% of its variation.";
        return claim.overruled(
                claim.verdict(), claim.verdict() == Verdict.PASS ? seen : seen + " Raise `level` or `degree`.");
    }
}
