package sark.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sark.expr.Vec;
import sark.io.InputException;
import sark.io.Notice;
import sark.law.Law;
import sark.problem.Conditions;
import sark.problem.Definition;
import sark.problem.Jumps;
import sark.problem.ProblemChecks;
import sark.rate.ExpectedRate;
import sark.scheme.SpaceOptions;
import sark.solver.Settings;
import sark.solver.Solver;
import sark.solver.SolverFailure;
import sark.stability.ProblemAdvisor;
import sark.study.convergence.RateCheck;
import sark.study.findings.Claim;
import sark.study.solve.SettingsReader;
import sark.tableau.Method;

/**
 * A law with its data on a mesh. Formulas are those of study files, one for each of the law's variables. The parts are
 * checked against each other when the problem is solved. Immutable: each {@code with} method returns a changed copy.
 */
public final class Problem {
    private final Law law;
    private final Mesh mesh;
    private final double endTime;
    private Optional<Vec> initial = Optional.empty();
    private Optional<Vec> exact = Optional.empty();
    private Optional<Vec> source = Optional.empty();
    private List<Consumer<Conditions>> boundaries = List.of();
    private boolean shockCapturing;
    private Optional<String> numericalFlux = Optional.empty();

    private Problem(Law law, Mesh mesh, double endTime) {
        this.law = law;
        this.mesh = mesh;
        this.endTime = endTime;
    }

    /** A problem from t = 0 to the end time. It still needs initial data or an exact solution. */
    public static Problem of(Law law, Mesh mesh, double endTime) {
        if (law.dimension() != mesh.family.dimension()) {
            throw new InputException(
                    "the law is in " + law.dimension() + "D, but the mesh is in " + mesh.family.dimension() + "D");
        }
        if (!(endTime > 0 && Double.isFinite(endTime))) {
            throw new InputException("the end time must be above 0, not " + endTime);
        }
        return new Problem(law, mesh, endTime);
    }

    /** The state at t = 0, in x, y, z. */
    public Problem withInitial(String... formulas) {
        return changed(copy -> copy.initial = Optional.of(parse("initial", formulas, List.of())));
    }

    /** The exact solution, in x, y, z and t. It gives the initial data too. */
    public Problem withExact(String... formulas) {
        return changed(copy -> copy.exact = Optional.of(parse("exact", formulas, List.of("t"))));
    }

    /** The right-hand side, in x, y, z, t and the law's variables. */
    public Problem withSource(String... formulas) {
        List<String> names =
                Stream.concat(Stream.of("t"), law.variables().stream()).toList();
        return changed(copy -> copy.source = Optional.of(parse("source", formulas, names)));
    }

    /**
     * A boundary condition.
     *
     * @param name that of a side or a physical group, or {@code default} for all others
     * @param kind as in a study file, such as {@code wall} or {@code exact}
     */
    public Problem withBoundary(String name, String kind) {
        return with(conditions -> conditions.put(name, kind));
    }

    /** The state outside a boundary, in x, y, z and t. */
    public Problem withBoundaryState(String name, String... formulas) {
        Vec state = parse("boundary " + name, formulas, List.of("t"));
        return with(conditions -> conditions.put(name, state));
    }

    /** The numerical flux {@code rusanov}, {@code hllc} or {@code upwind}, in place of the law's own. */
    public Problem withNumericalFlux(String name) {
        return changed(copy -> copy.numericalFlux = Optional.of(name));
    }

    /** Entropy viscosity and the positivity safeguard, for a solution with shocks. */
    public Problem withShockCapturing() {
        return changed(copy -> copy.shockCapturing = true);
    }

    /**
     * Solves on one level, on every core, with the default c_max and substeps.
     *
     * @throws IllegalStateException if the run breaks down, or its result cannot be trusted; the message says why
     */
    public Solution solve(Method method, int degree, int level) {
        sark.problem.Problem problem = checked();
        List<Notice> notices = new ArrayList<>(problem.meshNotices());
        Settings settings = settings(problem, method, degree, level);
        try (Solver solver = new Solver(problem.at(level), settings)) {
            sark.scheme.Solution solution = solver.run(done -> {});
            notices.addAll(solver.notices());

            if (notices.stream().anyMatch(Notice::castsDoubt)) {
                throw new IllegalStateException(Notice.join(
                        " ", notices.stream().filter(Notice::castsDoubt).toList()));
            }
            return new Solution(solution, problem.exact(endTime), notices);
        } catch (SolverFailure failure) {
            throw new IllegalStateException(failure.getMessage(), failure);
        }
    }

    /**
     * Solves on each of some levels, and judges by the rule of convergence studies whether the error falls at this rate in h.
     * Without an exact solution, each level is compared with the next finer one.
     */
    public Claim checkRate(Method method, int degree, double minRate, int... levels) {
        int[] rising = Arrays.stream(levels).sorted().distinct().toArray();
        if (rising.length == 0 || !Double.isFinite(minRate)) {
            throw new InputException("a rate check needs a finite rate and some levels");
        }
        sark.problem.Problem problem = checked();
        Settings settings = settings(problem, method, degree, rising[rising.length - 1]);
        return RateCheck.judge(problem, settings, problem.meshNotices(), rising, ExpectedRate.atLeast(minRate));
    }

    private Settings settings(sark.problem.Problem problem, Method method, int degree, int level) {
        SettingsReader.checkSize(problem, level, InputException::new);
        if (degree < 0 || degree > SpaceOptions.maxDegree(law.dimension())) {
            throw new InputException(
                    "the degree runs from 0 to " + SpaceOptions.maxDegree(law.dimension()) + ", not " + degree);
        }

        ProblemAdvisor advisor = new ProblemAdvisor(problem);
        Settings settings = Settings.of(method, degree, 1, 1).withShockCapturing(shockCapturing);
        try {
            return advisor.withLocalSteps(settings, level);
        } catch (SolverFailure failure) {
            throw new InputException("the data have no finite wave speed: " + failure.getMessage(), failure);
        }
    }

    private sark.problem.Problem checked() {
        Definition definition = new Definition(law, mesh.family, endTime);
        exact.ifPresent(definition::solvedBy);
        initial.ifPresent(state -> definition.initial = state);
        if (definition.initial == null) {
            throw new InputException("a problem needs initial data or an exact solution");
        }
        definition.source = source.map(Vec::entries).orElse(List.of());
        definition.shockCapturing = shockCapturing;
        Conditions conditions = new Conditions(law, mesh.family.sketch().boundaryGroups(), definition.initial, exact);
        boundaries.forEach(boundary -> boundary.accept(conditions));
        definition.boundary = conditions.byGroup()::get;
        ProblemChecks.check(definition, exact, new ProblemChecks.Origin() {
            @Override
            public boolean has(String key) {
                return key.equals("initial") && initial.isPresent();
            }

            @Override
            public InputException error(String key, String message) {
                return new InputException(key.isEmpty() ? message : key + ": " + message);
            }
        });
        definition.smooth = !Jumps.in(definition);
        sark.problem.Problem problem = new sark.problem.Problem(definition, "");
        return numericalFlux.map(problem::withFlux).orElse(problem);
    }

    private Vec parse(String what, String[] formulas, List<String> names) {
        return new Formulas(law.dimension(), names)
                .several(what, List.of(formulas), law.variables().size());
    }

    private Problem with(Consumer<Conditions> boundary) {
        return changed(copy -> copy.boundaries =
                Stream.concat(boundaries.stream(), Stream.of(boundary)).toList());
    }

    private Problem changed(Consumer<Problem> change) {
        Problem copy = new Problem(law, mesh, endTime);
        copy.initial = initial;
        copy.exact = exact;
        copy.source = source;
        copy.boundaries = boundaries;
        copy.shockCapturing = shockCapturing;
        copy.numericalFlux = numericalFlux;
        change.accept(copy);
        return copy;
    }
}
