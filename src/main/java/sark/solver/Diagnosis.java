package sark.solver;

import static sark.solver.SolverFailure.number;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sark.dg.Basis;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.mesh.Mesh;
import sark.problem.Places;
import sark.scheme.Batch;
import sark.scheme.Layout;
import sark.scheme.Materials;
import sark.scheme.SpaceOperator;
import sark.solver.SolverFailure.Kind;

/** Turns a failed check into a failure that names the likely cause, from the last good state on the front. */
final class Diagnosis {

    /** A smooth solution has far less than this share of its size in its modes of highest degree. */
    private static final double ROUGH = 0.02;

    /** With waves above this share of c_max, the front's steps alone make Y rough. */
    private static final double STEEP = 0.7;

    /** There only this much roughness points to an instability. */
    private static final double WILD = 0.2;

    /** A mean state whose waves are this many times faster than the data's has run away. */
    private static final double RUNAWAY = 100;

    /** A variable has vanished when it is below this share of its largest value. */
    private static final double VANISHED = 1e-4;

    private static final String KEEP_POSITIVE =
            "if that is a vacuum or a dry bed, put a thin film there, such as 1e-8 of the largest depth or density, write the law without cut-offs, and set shock_capturing = true";

    private final Mesh mesh;
    private final Layout layout;
    private final PointLaw pointLaw;
    private final Materials materials;
    private final boolean linear;
    private final boolean constantLinear;
    private final boolean forced;
    private final Settings settings;
    private final Front front;

    Diagnosis(SpaceOperator space, Settings settings, Front front) {
        mesh = space.patches().mesh();
        layout = space.layout();
        pointLaw = space.pointLaw();
        materials = space.materials();
        linear = Laws.isLinear(space.equation().law());
        constantLinear = space.equation().constantLinear();
        forced = space.equation().forced();
        this.settings = settings;
        this.front = front;
    }

    /**
     * The failure of a tent in a batch.
     *
     * @param finite whether its result is finite
     * @param speed the largest wave speed at its last stage; NaN if that state was not physical
     */
    SolverFailure ofTent(Batch batch, int tent, double time, double cMax, boolean finite, double speed) {
        double before = 0;
        double roughness = 0;
        for (int lane = batch.firstLane(tent); lane < batch.firstLane(tent + 1); lane++) {
            int at = batch.element(lane) * layout.unknowns();
            double[] x = Places.centre(mesh, batch.element(lane));
            before = Math.max(before, pointLaw.speed(front.meanState(batch.element(lane)), x));
            roughness = Math.max(roughness, roughness(at));
        }
        int lane = batch.firstLane(tent);
        double[] pole = new double[layout.dimension];
        Arrays.setAll(pole, axis -> mesh.coordinate(batch.element(lane), batch.poleCorner(lane), axis));

        Kind kind = !finite
                ? (constantLinear ? Kind.NOT_FINITE : Kind.INVERSE_FAILED)
                : Double.isNaN(speed) ? Kind.NOT_PHYSICAL : Kind.TOO_FAST;
        // With shock capturing, a rough solution is no sign of trouble.
        boolean nearLimit = before > SpaceOperator.NEAR_LIMIT * settings.speedShare() * cMax;
        boolean rough = roughness > (before > STEEP * settings.speedShare() * cMax ? WILD : ROUGH);
        if ((!rough || settings.shockCapturing()) && (kind == Kind.TOO_FAST || nearLimit)) {
            return tooFast(time, pole, finite && speed > before ? speed : before, cMax);
        }
        String seen = switch (kind) {
            case TOO_FAST -> "a wave of speed " + number(speed) + " outruns c_max = " + number(cMax);
            case NOT_PHYSICAL -> "a quantity that must be positive is not";
            case INVERSE_FAILED -> "no state maps to the one on the front";
            default -> "the solution is infinite or not a number";
        };
        String cause = rough
                ? " where the solution oscillates, so the likely cause is an instability"
                        + (linear || settings.shockCapturing() ? "" : " or a shock")
                : " where the solution was smooth, so the likely cause is a sudden instability"
                        + (forced ? ", or boundary data or a source that is too large or not defined there" : "");
        return new SolverFailure(kind, time, pole, seen + cause, remedy());
    }

    SolverFailure tooFast(double time, double[] place, double speed, double cMax) {
        String cause = "waves reach the speed " + number(speed) + ", and c_max is " + number(cMax);
        if (settings.localSpeed()) {
            return new SolverFailure(
                    Kind.TOO_FAST,
                    time,
                    place,
                    cause + " although it was raised again and again",
                    "check that the law's wave speed stays finite where a variable vanishes: " + KEEP_POSITIVE);
        }
        return new SolverFailure(
                Kind.TOO_FAST,
                time,
                place,
                cause,
                "raise c_max to " + number(1.5 * speed / settings.speedShare()) + " or more");
    }

    /** The failure of a run that has grown, as described, more than its data explain. */
    SolverFailure growth(Kind kind, double time, double[] place, String seen) {
        if (!settings.localSubsteps()) {
            return new SolverFailure(
                    kind, time, place, seen + ", so the likely cause is a substep that is too long", remedy());
        }
        return materials
                .unresolved()
                .map(cause -> new SolverFailure(
                        kind,
                        time,
                        place,
                        seen + ", and the likely cause is " + cause,
                        "refine the mesh until it resolves the material"))
                .orElseGet(() -> new SolverFailure(
                        kind,
                        time,
                        place,
                        seen + ", so the law or a boundary condition is likely to be ill-posed",
                        remedy()));
    }

    /** The settings that make a run more stable. */
    String remedy() {
        String capture = linear || settings.shockCapturing()
                ? ""
                : (settings.global() ? "use tents and " : "") + "set shock_capturing = true";
        if (settings.localSubsteps()) {
            return "shorter steps did not help, so "
                    + (capture.isEmpty() ? "" : capture + " if a shock forms, and otherwise ")
                    + "check the law, its wave speed and its data, or resolve the solution better";
        }
        return "raise substeps (now " + settings.substeps() + ") or leave them out"
                + (settings.cMaxIsNumber() ? ", or raise c_max (now " + number(settings.cMax()) + ")" : "")
                + (capture.isEmpty() ? "" : ", or " + capture);
    }

    /** The failure of a run whose steps have become too short for it ever to end. */
    SolverFailure stalled(double time, double[] place, double slabHeight, boolean withSource) {
        return new SolverFailure(
                Kind.STALLED,
                time,
                place,
                (settings.global() ? "a step" : "a slab") + " gains only " + number(slabHeight)
                        + " in time, since the wave speed" + (withSource ? " or the source's stiffness" : "")
                        + " is so large or grows without bound",
                "if the true solution blows up or forms a vacuum, end the run before that; otherwise check end_time and the units");
    }

    /** The failure of a run that would crawl, since the law divides by a variable that has all but vanished somewhere. */
    Optional<SolverFailure> runaway(double time, double dataSpeed, List<String> variables) {
        if (!(front.fastestWave > RUNAWAY * dataSpeed)) {
            return Optional.empty();
        }
        List<double[]> means = IntStream.range(0, mesh.elementCount())
                .mapToObj(front::meanState)
                .toList();
        double[] largest = new double[variables.size()];
        means.forEach(mean -> Arrays.setAll(largest, c -> Math.max(largest[c], mean[c])));
        for (int element = 0; element < means.size(); element++) {
            double[] mean = means.get(element);
            double[] x = Places.centre(mesh, element);
            double speed = pointLaw.speed(mean, x);
            for (int c = 0; c < mean.length && speed > RUNAWAY * dataSpeed; c++) {
                double[] filled = mean.clone();
                filled[c] = largest[c];
                if (Math.abs(mean[c]) < VANISHED * largest[c] && speed > RUNAWAY * pointLaw.speed(filled, x)) {
                    return Optional.of(new SolverFailure(
                            Kind.STALLED,
                            time,
                            mesh.centroid(element),
                            variables.get(c) + " has fallen to " + number(mean[c]) + ", which makes a wave of speed "
                                    + number(speed) + " where the data have at most " + number(dataSpeed),
                            KEEP_POSITIVE));
                }
            }
        }
        return Optional.empty();
    }

    private double roughness(int at) {
        Basis basis = layout.reference.basis();
        double all = 0;
        double highest = 0;
        for (int k = 0; k < layout.unknowns(); k++) {
            double square = front.y[at + k] * front.y[at + k];
            all += square;
            highest += k >= layout.components && basis.degreeOf(k / layout.components) == basis.degree() ? square : 0;
        }
        return all == 0 ? 0 : Math.sqrt(highest / all);
    }
}
