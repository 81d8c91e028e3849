package sark.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.mesh.Mesh;
import sark.scheme.Inverse;
import sark.scheme.SpaceOperator;
import sark.scheme.SpaceOptions;
import sark.tableau.Catalogue;
import sark.tableau.Method;

/** How a problem is solved. Immutable: each {@code with} method returns a changed copy. */
public final class Settings {
    /** With local speeds and given substeps, the largest ratio of a wave's speed to c_max. */
    public static final double ADAPTIVE_SHARE = 0.5;

    /** With local speeds and local substeps, the ratio of the expected speed to c_max. Steeper tents cost more than they gain. */
    public static final double STEEPEST_TILT = 0.6;

    /** With given substeps, a local c_max is this many times the expected speed. That of a nonlinear law may be outgrown. */
    private static final double LINEAR_MARGIN = 2.2;

    private static final double NONLINEAR_MARGIN = 3;

    /** Why shock capturing is refused with global steps. */
    public static final String GLOBAL_SHOCKS =
            "global steps have no shock capturing: use stepping = \"tents\", or set shock_capturing = false";

    private final Method method;
    private final int degree;
    private double cMax;
    private int substeps;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Inverse inverse = Inverse.POINTWISE;
    private boolean shockCapturing;
    private boolean localSpeed;
    private Optional<Expr> cMaxFormula = Optional.empty();
    private StepLimits limits;
    private double usualTilt = STEEPEST_TILT;
    private boolean tallTents;
    private boolean global;
    private OptionalDouble seriesScale = OptionalDouble.empty();
    private int intervals = 1;
    private int substepFactor = 1;
    private int extraQuadrature;
    private double slope = 1;

    private Settings(Method method, int degree) {
        this.method = Catalogue.requireRunnable(method);
        this.degree = atLeast(0, degree, "the degree");
    }

    /** These settings on every core, with the pointwise inverse and no shock capturing. */
    public static Settings of(Method method, int degree, double cMax, int substeps) {
        return new Settings(method, degree).withCMax(cMax).withSubsteps(substeps);
    }

    public Settings withCMax(double speed) {
        if (!(speed > 0 && Double.isFinite(speed))) {
            throw new IllegalArgumentException("c_max must be above 0 and finite, not " + speed);
        }
        return changed(copy -> {
            copy.cMax = speed;
            copy.localSpeed = false;
            copy.cMaxFormula = Optional.empty();
        });
    }

    /** A c_max in x, y, z, whose largest value is about this. */
    public Settings withCMax(Expr formula, double largest) {
        return withCMax(largest).changed(copy -> copy.cMaxFormula = Optional.of(formula));
    }

    /**
     * Gives each element a c_max of its own, which follows its waves. A slab in which a wave outgrows it is repeated.
     *
     * @param usual the c_max that stands for all in estimates and pictures
     */
    public Settings withLocalSpeed(double usual) {
        return withCMax(usual).changed(copy -> copy.localSpeed = true);
    }

    /**
     * The method of lines: one step for the whole mesh, the longest that is stable with the method's A and b. The slope and the
     * substep factor shorten it, and c_max serves only for estimates.
     */
    public Settings withGlobalSteps() {
        return withLocalSpeed(cMax).withSubsteps(1).changed(copy -> copy.global = true);
    }

    /** Whether the run takes global steps, and no tents. */
    public boolean global() {
        return global;
    }

    public Settings withSubsteps(int count) {
        return changed(copy -> {
            copy.substeps = atLeast(1, count, "substeps");
            copy.limits = null;
        });
    }

    /**
     * Lets each tent take the substeps that it needs.
     *
     * @param usual what most tents take; with local speeds, tents are made to fit it
     * @param tilt the ratio of the wave speed to c_max at which a usual tent needs that many
     */
    public Settings withLocalSubsteps(StepLimits rule, int usual, double tilt) {
        return withSubsteps(usual).changed(copy -> {
            copy.limits = rule;
            copy.usualTilt = tilt;
        });
    }

    /** Lets the tents of a regular mesh reach their greatest height although the substeps are given, which must then be ample. */
    public Settings withTallTents() {
        return changed(copy -> copy.tallTents = true);
    }

    /** Marks a level of a series, whose h is this share of the coarsest. Steps that a source limits shrink alike. */
    public Settings inSeries(double scale) {
        return changed(copy -> copy.seriesScale = OptionalDouble.of(scale));
    }

    /** Tents of half the height, whose substeps are half as long. */
    public Settings withDoubledSpeed() {
        Settings lower = cMaxIsNumber() ? withCMax(2 * cMax) : withSlope(slope / 2);
        return localSubsteps() && !localSpeed ? lower.withSubstepFactor(2 * substepFactor) : lower;
    }

    /** Takes this many times the substeps that would otherwise be taken, whether those are given or chosen. */
    public Settings withSubstepFactor(int factor) {
        return changed(copy -> copy.substepFactor = atLeast(1, factor, "the substep factor"));
    }

    /** The result does not depend on the number of threads, to the last bit. */
    public Settings withThreads(int count) {
        return changed(copy -> copy.threads = atLeast(1, count, "threads"));
    }

    public Settings withInverse(Inverse kind) {
        return changed(copy -> copy.inverse = kind);
    }

    /** Entropy viscosity and the positivity safeguard. */
    public Settings withShockCapturing(boolean on) {
        return changed(copy -> copy.shockCapturing = on);
    }

    /** Makes the front flat at each of n equally spaced times. */
    public Settings withIntervals(int n) {
        return changed(copy -> copy.intervals = atLeast(1, n, "the number of intervals"));
    }

    /** Makes the quadrature exact to degree 2p + 1 + extra. */
    public Settings withExtraQuadrature(int extra) {
        return changed(copy -> copy.extraQuadrature = atLeast(0, extra, "the extra quadrature"));
    }

    /** Pitches fronts to this share of the causal slope 1/c_max. Lower tents are more, but stable with fewer substeps. */
    public Settings withSlope(double share) {
        if (!(share > 0 && share <= 1)) {
            throw new IllegalArgumentException("the slope must be above 0 and at most 1, not " + share);
        }
        return changed(copy -> copy.slope = share);
    }

    public Method method() {
        return method;
    }

    public int degree() {
        return degree;
    }

    /** The given c_max; where it varies, one that stands for all. */
    public double cMax() {
        return cMax;
    }

    /** The given substeps; where they vary, what most tents take. */
    public int substeps() {
        return substeps * substepFactor;
    }

    public int threads() {
        return threads;
    }

    public Inverse inverse() {
        return inverse;
    }

    public boolean shockCapturing() {
        return shockCapturing;
    }

    public boolean localSpeed() {
        return localSpeed;
    }

    public boolean localSubsteps() {
        return limits != null || global;
    }

    public Optional<Expr> cMaxFormula() {
        return cMaxFormula;
    }

    /** Whether one given c_max holds everywhere. */
    public boolean cMaxIsNumber() {
        return !localSpeed && cMaxFormula.isEmpty();
    }

    public boolean tallTents() {
        return tallTents;
    }

    public OptionalDouble seriesScale() {
        return seriesScale;
    }

    public int substepFactor() {
        return substepFactor;
    }

    /** The substeps without their factor. */
    int usualSubsteps() {
        return substeps;
    }

    StepLimits limits() {
        return limits;
    }

    double usualTilt() {
        return usualTilt;
    }

    /** For each element, the c_max that was given; empty where it is local. */
    double[] givenSpeeds(Mesh mesh) {
        if (cMaxFormula.isPresent()) {
            Formula formula = Formula.of(
                    List.of(cMaxFormula.get()), Vec.place(mesh.dimension()).entries());
            return Corners.largest(mesh, x -> formula.evaluate(x)[0]);
        }
        double[] speeds = new double[localSpeed ? 0 : mesh.elementCount()];
        Arrays.fill(speeds, cMax);
        return speeds;
    }

    /** The speed of the data's waves for which a local c_max of a nonlinear law was chosen. */
    double dataSpeed() {
        return localSubsteps() ? cMax * usualTilt : cMax / NONLINEAR_MARGIN;
    }

    /** A local c_max over the speed that is expected. */
    public double speedMargin(boolean linear) {
        return localSubsteps() ? 1 / STEEPEST_TILT : linear ? LINEAR_MARGIN : NONLINEAR_MARGIN;
    }

    public int intervals() {
        return intervals;
    }

    public double slope() {
        return slope;
    }

    public int extraQuadrature() {
        return extraQuadrature;
    }

    /** The speed whose causal slope the tents have: it sets their number, and the substeps that they need. */
    public double pitchSpeed() {
        return cMax / slope;
    }

    /** The part of these settings that makes the operator in space. */
    SpaceOptions space() {
        return new SpaceOptions(degree, inverse, shockCapturing, extraQuadrature);
    }

    /** The share of c_max that no wave may reach. */
    double speedShare() {
        return !localSpeed ? 1 : localSubsteps() ? SpaceOperator.NEAR_LIMIT : ADAPTIVE_SHARE;
    }

    private Settings changed(Consumer<Settings> change) {
        Settings copy = new Settings(method, degree);
        copy.cMax = cMax;
        copy.substeps = substeps;
        copy.threads = threads;
        copy.inverse = inverse;
        copy.shockCapturing = shockCapturing;
        copy.localSpeed = localSpeed;
        copy.cMaxFormula = cMaxFormula;
        copy.limits = limits;
        copy.usualTilt = usualTilt;
        copy.tallTents = tallTents;
        copy.global = global;
        copy.seriesScale = seriesScale;
        copy.intervals = intervals;
        copy.extraQuadrature = extraQuadrature;
        copy.slope = slope;
        copy.substepFactor = substepFactor;
        change.accept(copy);
        return copy;
    }

    private static int atLeast(int least, int value, String what) {
        if (value < least) {
            throw new IllegalArgumentException(what + " must be at least " + least + ", not " + value);
        }
        return value;
    }

    /** What decides local substeps beside the method, the degree and the problem: it depends on a study's other levels. */
    public String stepsKey() {
        return substeps + " at " + usualTilt + " in " + seriesScale.orElse(0);
    }
}
