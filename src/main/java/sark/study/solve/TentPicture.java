package sark.study.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import sark.io.Format;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.mesh.Mesh;
import sark.mesh.PointLocator;
import sark.problem.Places;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.study.findings.Drawing;
import sark.tent.Causality;
import sark.tent.Patches;
import sark.tent.Pitcher;
import sark.tent.Slab;

/** Draws a slab on a problem's coarsest mesh in the x-t plane; in 2D and 3D, its cut along one line parallel to x. */
public final class TentPicture {
    private static final int MAX_ELEMENTS = 20_000;
    private static final int MAX_PIECES = 40;
    private static final int MAX_POLYGONS = 1500;
    private static final double HEIGHT_IN_TENTS = 8;

    /** An element at a standstill is drawn with this share of the fastest speed. */
    private static final double LEAST_SHARE = 1e-3;

    /** The line is tried at so many places, and between two of them wherever they lie in different elements. */
    private static final int SAMPLES = 1000;

    /** Facets are found to this share of an element's diameter. */
    private static final double SHARP = 1e-8;

    /** The tents over a curved element are drawn in so many straight parts. */
    private static final int CURVED_PARTS = 4;

    /** Where the line crosses y and z, as fractions of the extent. They keep clear of a structured mesh's facets. */
    private static final double[] CROSSING = {0, 0.5371, 0.4219};

    private final Mesh mesh;
    private final int corners;
    private final double[] through;
    private final List<Piece> pieces = new ArrayList<>();
    private final double[] front;

    private final PointLocator locator;

    /** Where the line entered the element that it has reached, and the last place that is known to lie in it. */
    private Place entered;

    private Place last;
    private int crossed;

    /** A point of the line, whose element is -1 outside the mesh. */
    private record Place(double x, int element, double[] barycentric) {}

    /** A part of the line in one element, along which the barycentric coordinates are drawn as linear. */
    private record Piece(int element, Place from, Place to) {}

    private TentPicture(Mesh mesh) {
        this.mesh = mesh;
        corners = mesh.dimension() + 1;
        front = new double[mesh.vertexCount()];
        through = new double[mesh.dimension()];
        for (int axis = 1; axis < through.length; axis++) {
            through[axis] = mesh.lower(axis) + CROSSING[axis] * (mesh.upper(axis) - mesh.lower(axis));
        }
        locator = new PointLocator(mesh);
        double left = mesh.lower(0);
        double length = mesh.upper(0) - left;
        entered = place(left);
        last = entered;
        for (int k = 1; k <= SAMPLES; k++) {
            walkTo(place(left + length * k / SAMPLES));
        }
        leaveElement();
    }

    /** Empty with global steps, and if even the coarsest mesh is too large to pitch for a picture. */
    public static Optional<Drawing> of(Problem problem, Settings settings) {
        if (settings.global() || problem.elementCount(0) > MAX_ELEMENTS) {
            return Optional.empty();
        }
        TentPicture picture = new TentPicture(problem.mesh(0));
        return picture.pieces.isEmpty() ? Optional.empty() : Optional.of(picture.draw(settings, problem));
    }

    /** Each element's share of the fastest speed, if c_max follows a linear law whose speed varies. */
    private Optional<double[]> speedShares(Settings settings, Law law) {
        if (!settings.localSpeed() || !Laws.isLinear(law) || !Laws.variesInSpace(law)) {
            return Optional.empty();
        }
        PointLaw pointLaw = new PointLaw(law);
        double[] rest = new double[law.variables().size()];
        double[] speeds = IntStream.range(0, mesh.elementCount())
                .mapToDouble(element -> pointLaw.speed(rest, Places.centre(mesh, element)))
                .toArray();
        double fastest = Arrays.stream(speeds).max().orElseThrow();
        return fastest > 0
                ? Optional.of(Arrays.stream(speeds)
                        .map(speed -> Math.max(LEAST_SHARE, speed / fastest))
                        .toArray())
                : Optional.empty();
    }

    private Drawing draw(Settings settings, Problem problem) {
        double speed = settings.pitchSpeed();
        Patches patches = new Patches(mesh);
        double height = Math.min(problem.endTime(), HEIGHT_IN_TENTS * Pitcher.flatTentHeight(patches, speed));
        Optional<double[]> shares = speedShares(settings, problem.law());
        IntToDoubleFunction local = element -> shares.isPresent() ? speed * shares.get()[element] : speed;
        Causality causality = new Causality(patches);
        Slab slab = new Pitcher(patches)
                .pitch(
                        new double[front.length],
                        height,
                        height,
                        (pole, times, room) -> causality.rise(pole, times, local));
        List<Drawing.Polygon> polygons = new ArrayList<>();
        for (int layer = 0; layer < slab.layerCount() && polygons.size() < MAX_POLYGONS; layer++) {
            // The lightest shades are left out, so that the white outlines show.
            double shade = 0.1 + 0.8 * layer / Math.max(1, slab.layerCount() - 1);
            for (int tent = slab.layerStart(layer); tent < slab.layerStart(layer + 1); tent++) {
                for (List<Piece> stretch : stretchesAround(slab.pole(tent))) {
                    polygons.add(new Drawing.Polygon(outline(stretch, slab.pole(tent), slab.top(tent)), shade, false));
                }
                front[slab.pole(tent)] = slab.top(tent);
            }
        }
        return new Drawing(
                "The tents",
                "x",
                "t",
                polygons,
                false,
                caption(settings.cMax())
                        + (settings.cMaxIsNumber()
                                ? ""
                                : shares.isPresent()
                                        ? " That is the largest c_max: each element's follows its own wave speed. The runs' tents can differ in detail."
                                        : " The runs have a local c_max, so their tents can differ from these."));
    }

    private String caption(double cMax) {
        String cut = corners == 2 ? "" : ", cut along y = " + Format.GENERAL.of(through[1]);
        return "Tents on the coarsest mesh for c_max = " + Format.GENERAL.of(cMax) + cut
                + (corners == 4 ? ", z = " + Format.GENERAL.of(through[2]) : "")
                + ". Those of one shade form a layer, and are solved side by side.";
    }

    private Place place(double x) {
        double[] point = through.clone();
        point[0] = x;
        double[] barycentric = new double[corners];
        return new Place(x, locator.holder(point, barycentric), barycentric);
    }

    private void walkTo(Place next) {
        if (next.element != last.element) {
            double middle = (last.x + next.x) / 2;
            if (next.x - last.x > SHARP * mesh.diameter(Math.max(last.element, next.element))
                    && middle > last.x
                    && middle < next.x
                    && crossed < MAX_PIECES) {
                walkTo(place(middle));
                walkTo(next);
                return;
            }
            leaveElement();
            entered = next;
        }
        last = next;
    }

    private void leaveElement() {
        int element = entered.element;
        if (element < 0 || last.x == entered.x || crossed++ >= MAX_PIECES) {
            return;
        }
        Place from = entered;
        for (int part = 1; part < CURVED_PARTS && mesh.isCurved(element); part++) {
            Place to = place(entered.x + (last.x - entered.x) * part / CURVED_PARTS);
            if (to.element == element) {
                pieces.add(new Piece(element, from, to));
                from = to;
            }
        }
        pieces.add(new Piece(element, from, last));
    }

    /** The unbroken stretches of the line within a vertex's patch; a periodic patch has two. */
    private List<List<Piece>> stretchesAround(int pole) {
        List<List<Piece>> stretches = new ArrayList<>();
        Piece previous = null;
        for (Piece piece : pieces) {
            if (touches(piece, pole)) {
                if (previous == null || piece.from.x - previous.to.x > 1e-6 * mesh.diameter(piece.element)) {
                    stretches.add(new ArrayList<>());
                }
                stretches.get(stretches.size() - 1).add(piece);
                previous = piece;
            }
        }
        return stretches;
    }

    private boolean touches(Piece piece, int pole) {
        for (int corner = 0; corner < corners; corner++) {
            if (mesh.vertex(piece.element, corner) == pole) {
                return true;
            }
        }
        return false;
    }

    /** Along the old front to the right, and back along the new one. */
    private double[] outline(List<Piece> stretch, int pole, double top) {
        int count = stretch.size() + 1;
        double[] points = new double[4 * count];
        for (int i = 0; i < count; i++) {
            Piece piece = stretch.get(Math.max(0, i - 1));
            Place place = i == 0 ? piece.from : piece.to;
            int back = 2 * count - 1 - i;
            points[2 * i] = place.x;
            points[2 * i + 1] = time(place, pole, front[pole]);
            points[2 * back] = place.x;
            points[2 * back + 1] = time(place, pole, top);
        }
        return points;
    }

    private double time(Place place, int pole, double poleTime) {
        double time = 0;
        for (int corner = 0; corner < corners; corner++) {
            int vertex = mesh.vertex(place.element, corner);
            time += place.barycentric[corner] * (vertex == pole ? poleTime : front[vertex]);
        }
        return time;
    }
}
