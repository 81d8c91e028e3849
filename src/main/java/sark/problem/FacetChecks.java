package sark.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.CustomLaw;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.law.WrittenFlux;
import sark.problem.ProblemChecks.Origin;
import sark.problem.TrialStates.Trial;

/** Tries the numerical flux and the wall that a custom law writes as formulas, before a run. */
public final class FacetChecks {
    /** The key of a custom law's mirror state. */
    public static final String WALL = "wall";

    /** As a share of the flux's terms: constants typed to eight digits pass. */
    private static final double CONSISTENT = 1e-7;

    /** Both sides use the same constants, so only round-off is allowed. */
    private static final double CONSERVATIVE = 1e-11;

    private final CustomLaw law;
    private final Origin origin;
    private final TrialStates states;
    private final State symbols;
    private final Vec normal;
    private final Random random = new Random(1);

    private FacetChecks(CustomLaw law, TrialStates states, Origin origin) {
        this.law = law;
        this.states = states;
        this.origin = origin;
        symbols = Laws.symbols(law);
        normal = Vec.variables("n", law.dimension());
    }

    /** Checks a definition that has passed {@link ProblemChecks}, and gives its law the measured damping of its flux. */
    public static void checkAndMeasure(Definition problem, Optional<Vec> exact, Origin origin) {
        Laws.asCustom(problem.law)
                .filter(law -> law.written().isPresent() || law.mirror().isPresent())
                .ifPresent(law -> {
                    TrialStates states =
                            new TrialStates(problem, exact, new Samples(problem.meshes.sketch(), problem.endTime));
                    FacetChecks checks = new FacetChecks(law, states, origin);
                    law.mirror().ifPresent(mirror -> checks.checkWall());
                    law.written().ifPresent(written -> {
                        Damping damping = checks.checkFlux();
                        problem.law = law.withFlux(Optional.of(damping.of(written)));
                        problem.fluxNotices = damping.notices();
                    });
                });
    }

    private Damping checkFlux() {
        State other = WrittenFlux.side(
                law.variables().stream().map(name -> name + "#").toList(), law.dimension(), "#");
        Formula flux = Formula.of(
                law.numericalFlux(symbols, other, normal).entries(),
                symbols.u()
                        .append(symbols.place())
                        .append(other.u())
                        .append(other.place())
                        .append(normal)
                        .entries());
        Formula own = atFacet(law.flux(symbols, normal));
        Formula terms = atFacet(terms());
        Damping damping = new Damping(law, flux, states.sizes);
        for (Trial trial : states.all) {
            double[] n = anyNormal();
            double[] in = PointLaw.joined(trial.inputs(), n);
            double[] value = between(flux, trial, trial, n);
            double[] wanted = own.evaluate(in);
            int k = differing(value, wanted, terms.evaluate(in), CONSISTENT);
            if (k >= 0) {
                throw origin.error(
                        FluxChoice.KEY,
                        "the flux is not consistent: with " + text(trial) + " on both sides and " + text(n)
                                + ", its entry for " + law.variables().get(k) + " is " + digits(value[k])
                                + ", but flux·n is " + digits(wanted[k]));
            }
            damping.measure(trial, n);
        }
        for (int pair = 0; pair < 4 * states.all.size(); pair++) {
            Trial left = states.all.get(pair % states.all.size());
            checkConservative(flux, terms, left, states.all.get(random.nextInt(states.all.size())));
        }
        return damping;
    }

    private void checkConservative(Formula flux, Formula terms, Trial left, Trial right) {
        double[] n = anyNormal();
        double[] leaves = between(flux, left, right, n);
        double[] enters = negated(between(flux, right, left, negated(n)));
        double[] size = terms.evaluate(PointLaw.joined(left.inputs(), n));
        double[] more = terms.evaluate(PointLaw.joined(right.inputs(), n));
        Arrays.setAll(size, k -> size[k] + more[k] + Math.abs(leaves[k]));
        int k = differing(leaves, enters, size, CONSERVATIVE);
        if (k >= 0) {
            throw origin.error(
                    FluxChoice.KEY,
                    "the flux is not conservative: between " + text(left) + " and " + text(right) + " with " + text(n)
                            + ", "
                            + digits(leaves[k]) + " of " + law.variables().get(k) + " leaves one side, but "
                            + digits(enters[k])
                            + " enters the other; swapping _L with _R and reversing the normal must change only its sign");
        }
    }

    private double[] between(Formula flux, Trial left, Trial right, double[] n) {
        double[] value = flux.evaluate(PointLaw.joined(PointLaw.joined(left.inputs(), right.inputs()), n));
        if (left.initial() && right.initial() && !Arrays.stream(value).allMatch(Double::isFinite)) {
            throw origin.error(
                    FluxChoice.KEY,
                    "the flux has no finite value between " + text(left) + " and " + text(right) + " with " + text(n)
                            + "; if it divides by a jump or a speed, give the case of zero its own branch");
        }
        return value;
    }

    /** A mirror changes the state, and a second one restores it. */
    private void checkWall() {
        Vec image = law.wall(symbols, normal).orElseThrow();
        if (Laws.isLinear(law) && !isLinear(image)) {
            throw origin.error(
                    WALL,
                    "the wall of a linear law must be linear in " + String.join(", ", law.variables())
                            + ", with no constant part");
        }
        Formula once = atFacet(image);
        Formula twice = atFacet(law.wall(symbols.with(image), normal).orElseThrow());
        boolean reflects = false;
        for (Trial trial : states.all) {
            double[] n = anyNormal();
            double[] in = PointLaw.joined(trial.inputs(), n);
            double[] behind = once.evaluate(in);
            double[] back = twice.evaluate(in);
            if (trial.initial() && !Arrays.stream(back).allMatch(Double::isFinite)) {
                throw origin.error(WALL, "the mirror state has no finite value for " + text(trial) + " and " + text(n));
            }
            double[] size = IntStream.range(0, behind.length)
                    .mapToDouble(k -> states.sizes[k] + Math.abs(behind[k]))
                    .toArray();
            int k = differing(back, trial.u(), size, CONSISTENT);
            if (k >= 0) {
                throw origin.error(
                        WALL,
                        "this is no mirror: applied twice to " + text(trial) + " with " + text(n) + ", it turns "
                                + law.variables().get(k) + " into " + digits(back[k])
                                + "; a vector v is mirrored by v − 2(v·n)n");
            }
            reflects |= differing(behind, trial.u(), size, CONSISTENT) >= 0;
        }
        if (!reflects) {
            throw origin.error(WALL, "this is no mirror: it leaves every state as it is, like the condition outflow");
        }
    }

    private boolean isLinear(Vec image) {
        Vec u = symbols.u();
        Vec zero = Vec.filled(u.size(), 0);
        return !image.derivative(u, Vec.variables("du", u.size())).dependsOn(u)
                && image.substitute(u, zero).equals(zero);
    }

    /** For each equation, the size of what a flux adds up: f, and the wave speed times a jump in g. */
    private Vec terms() {
        int size = symbols.u().size();
        List<Vec> parts = new ArrayList<>();
        for (int axis = 0; axis < law.dimension(); axis++) {
            parts.add(law.flux(symbols, Vec.axis(law.dimension(), axis)));
        }
        for (int k = 0; k < size; k++) {
            Vec jump = Vec.axis(size, k).times(states.sizes[k]);
            parts.add(law.density(symbols).derivative(symbols.u(), jump).times(law.waveSpeed(symbols)));
        }
        return Vec.of(size, k -> parts.stream().map(part -> part.get(k).abs()).reduce(Expr.ZERO, Expr::plus));
    }

    private Formula atFacet(Vec formulas) {
        return Formula.of(
                formulas.entries(),
                symbols.u().append(symbols.place()).append(normal).entries());
    }

    private double[] anyNormal() {
        double[] n = IntStream.range(0, law.dimension())
                .mapToDouble(axis -> random.nextGaussian())
                .toArray();
        double length = Math.sqrt(Arrays.stream(n).map(entry -> entry * entry).sum());
        return Arrays.stream(n).map(entry -> entry / length).toArray();
    }

    /** The first entry in which two vectors differ by more than a share of its size, or −1. NaN differs from nothing. */
    private static int differing(double[] a, double[] b, double[] size, double share) {
        return IntStream.range(0, a.length)
                .filter(k -> Math.abs(a[k] - b[k]) > share * size[k])
                .findFirst()
                .orElse(-1);
    }

    private static double[] negated(double[] vector) {
        return Arrays.stream(vector).map(entry -> -entry).toArray();
    }

    private String text(Trial trial) {
        Vec shown = Laws.variesInSpace(law) ? symbols.u().append(symbols.x()) : symbols.u();
        return "(" + text(shown, trial.inputs()) + ")";
    }

    private String text(double[] n) {
        return text(WrittenFlux.normal(n.length), n);
    }

    private static String text(Vec names, double[] values) {
        return IntStream.range(0, names.size())
                .mapToObj(k -> names.get(k).name() + " = " + String.format(Locale.ROOT, "%.4g", values[k]))
                .collect(Collectors.joining(", "));
    }

    private static String digits(double value) {
        return String.format(Locale.ROOT, "%.8g", value);
    }
}
