package sark.scheme;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sark.expr.Formula;
import sark.expr.Intervals;
import sark.expr.Vec;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Energies;
import sark.law.Law;
import sark.law.Laws;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.Places;

/**
 * Where each element's law is evaluated. That is at each point's own position, in its element's region, unless the law's coefficients jump inside
 * the element. No polynomial holds the waves of two materials, and their mixture can be faster than both, so such an
 * element is all of the material at its centroid.
 */
public final class Materials {
    /** A coefficient that changes by less than this share within an element does no harm there. */
    private static final double CONTRAST = 0.02;

    /** A jump makes half of its change within 1/8 of the way between two points, which x or √x at 0 does not. */
    private static final int BISECTIONS = 3;

    /** A smooth coefficient changes by less than this share over the inset. */
    private static final double NO_JUMP = 1e-8;

    private static final int PIECES = 48;

    /** The corners are tried this share of the way to the centroid, just as the facets' samples are. */
    static final double INSET = 1e-10;

    /** A material that changes by this factor within an element can make the operator in space unstable. */
    private static final double UNRESOLVED = 4;

    private static final int RAY_POINTS = 8;

    private final Law law;
    private final Mesh mesh;
    private final Formula coefficients;
    private final Intervals intervals;
    private final IntUnaryOperator regions;

    /** For each element, a bit for each facet on which the law's formulas jump; empty where they hold no position. */
    private final byte[] jumpingFacets;

    /** The centroid of each element that holds a jump, and null for the others; empty where nothing varies. */
    private final double[][] centroids;

    /** A point in a material that no element nearby has taken, or null. */
    private double[] lost;

    Materials(Law law, Mesh mesh) {
        this(law, mesh, mesh::region);
    }

    /** @param regions the region that each element counts as */
    Materials(Law law, Mesh mesh, IntUnaryOperator regions) {
        this.law = law;
        this.regions = regions;
        this.mesh = mesh;
        Vec place = Vec.place(law.dimension());
        Vec varying = Laws.coefficients(law, Laws.anyState(law));
        coefficients = Formula.of(varying.entries(), place.entries());
        intervals = new Intervals(varying.entries(), place.entries());
        jumpingFacets = jumpingFacets(law, varying);
        centroids = new double[varying.dependsOn(Vec.position(law.dimension())) ? mesh.elementCount() : 0][];
        for (int element = 0; element < centroids.length; element++) {
            examine(element);
        }
    }

    /** The place at which the law is evaluated for a place x of an element. The result must not be changed. */
    public double[] position(int element, double[] x) {
        return isUniform(element) ? centroids[element] : x;
    }

    /** Whether an element is all of the material at its centroid. */
    public boolean isUniform(int element) {
        return centroids.length > 0 && centroids[element] != null;
    }

    int region(int element) {
        return regions.applyAsInt(element);
    }

    /**
     * Whether the law's formulas jump on a facet, so that its samples must lie {@link #INSET} inside to have their own side. On
     * any other facet that would only add an error.
     */
    boolean jumpsOn(int element, int facet) {
        return jumpingFacets.length > 0 && (jumpingFacets[element] >> facet & 1) != 0;
    }

    private byte[] jumpingFacets(Law law, Vec varying) {
        int d = law.dimension();
        State state = Laws.symbols(law).with(Laws.anyState(law));
        Vec all = varying.append(law.density(state)).append(law.waveSpeed(state));
        for (int axis = 0; axis < d; axis++) {
            all = all.append(law.flux(state, Vec.axis(d, axis)));
        }
        Formula formula = Formula.of(all.entries(), state.place().entries());
        byte[] bits = new byte[all.dependsOn(state.x()) ? mesh.elementCount() : 0];
        for (int element = 0; element < bits.length; element++) {
            for (int facet = 0; facet <= d; facet++) {
                double[] inside = formula.evaluate(nearFacet(element, facet, INSET));
                if (differ(inside, formula.evaluate(nearFacet(element, facet, 0)))
                        || differ(inside, formula.evaluate(nearFacet(element, facet, -INSET)))) {
                    bits[element] |= (byte) (1 << facet);
                }
            }
        }
        return bits;
    }

    private double[] nearFacet(int element, int facet, double inset) {
        double[] barycentric = new double[mesh.dimension() + 1];
        Arrays.fill(barycentric, (1 - inset / barycentric.length) / mesh.dimension());
        barycentric[facet] = inset / barycentric.length;
        return place(element, barycentric);
    }

    private double[] place(int element, double[] barycentric) {
        return inRegion(element, Places.at(mesh, element, barycentric));
    }

    private double[] centre(int element) {
        return inRegion(element, Places.centre(mesh, element));
    }

    private double[] inRegion(int element, double[] place) {
        place[mesh.dimension()] = region(element);
        return place;
    }

    private static boolean differ(double[] a, double[] b) {
        return IntStream.range(0, a.length).anyMatch(k -> !(Math.abs(a[k] - b[k]) <= NO_JUMP * Math.abs(a[k])));
    }

    /** What the user should know of the interfaces that the mesh does not follow. */
    Optional<Notice> notice() {
        if (lost != null) {
            return Optional.of(Notice.wrongProblem("Warning: the law's coefficients have a layer or an inclusion near "
                    + Format.place(Places.position(lost))
                    + " that is thinner than a cell, and no cell there takes its material."
                    + " Refine the mesh, or put facets on its surface."));
        }
        List<double[]> cut = Arrays.stream(centroids).filter(Objects::nonNull).toList();
        return cut.stream()
                .findFirst()
                .map(first -> Notice.remark("The law's coefficients jump inside " + Format.COUNT.of(cut.size())
                        + " of the cells, or change too fast for them, as near " + Format.place(Places.position(first))
                        + ". Each takes the material at its centroid,"
                        + " which moves the interface to the nearest facets and limits the rate to 1."));
    }

    /** Where a linear law's material changes most within an element, if that is enough to explain an instability. */
    public Optional<String> unresolved() {
        return Energies.materials(law)
                .filter(any -> !Energies.of(law).isEmpty())
                .flatMap(materials -> {
                    Formula formula = Formula.of(
                            materials.entries(), Vec.place(mesh.dimension()).entries());
                    double[] contrasts = IntStream.range(0, mesh.elementCount())
                            .mapToDouble(element -> isUniform(element) ? 1 : contrast(element, formula))
                            .toArray();
                    return IntStream.range(0, contrasts.length)
                            .filter(element -> contrasts[element] > UNRESOLVED)
                            .reduce((a, b) -> contrasts[b] > contrasts[a] ? b : a)
                            .stream()
                            .mapToObj(element -> "a material that changes " + Format.ROUGH.of(contrasts[element])
                                    + "-fold within one cell, as near " + Format.place(mesh.centroid(element)))
                            .findFirst();
                });
    }

    /** The largest ratio of two values of one material, on the rays from the centroid to the corners. */
    private double contrast(int element, Formula materials) {
        double[] least = materials.evaluate(centre(element));
        double[] largest = least.clone();
        for (double[] corner : Piece.whole(mesh.dimension()).corners()) {
            for (int step = 1; step <= RAY_POINTS; step++) {
                double share = (1 - INSET) * step / RAY_POINTS;
                double[] values = materials.evaluate(place(
                        element,
                        Arrays.stream(corner)
                                .map(c -> share * c + (1 - share) / corner.length)
                                .toArray()));
                Arrays.setAll(least, k -> Math.min(least[k], values[k]));
                Arrays.setAll(largest, k -> Math.max(largest[k], values[k]));
            }
        }
        return IntStream.range(0, least.length)
                .mapToDouble(k -> largest[k] / least[k])
                .max()
                .orElse(1);
    }

    private void examine(int element) {
        Piece whole = Piece.whole(mesh.dimension());
        Intervals.Bounds bounds = whole.bounds(mesh, element, intervals, new double[0]);
        if (!bounds.rough() || isAlike(bounds.lower(), bounds.upper())) {
            return;
        }
        double[] centroid = centre(element);
        List<double[]> points = new ArrayList<>();
        for (double[] corner : whole.corners()) {
            double[] x = place(element, corner);
            Arrays.setAll(x, axis -> x[axis] + INSET * (centroid[axis] - x[axis]));
            points.add(x);
        }
        Piece.whole(mesh.dimension())
                .cut(mesh, element, intervals, new double[0], PIECES)
                .forEach(piece -> points.add(piece.centroid(mesh, element)));
        double[] own = coefficients.evaluate(centroid);
        for (double[] x : points) {
            double[] other = coefficients.evaluate(x);
            if (IntStream.range(0, own.length).anyMatch(k -> !isAlike(own[k], other[k]) && jumps(k, centroid, x))) {
                centroids[element] = centroid;
                lost = lost == null && !isNearby(element, other) ? x : lost;
            }
        }
    }

    /** Bisects toward the steepest part of the way between two points. */
    private boolean jumps(int k, double[] from, double[] to) {
        double[][] ends = {from, to};
        double[] values = {coefficients.evaluate(from)[k], coefficients.evaluate(to)[k]};
        double change = Math.abs(values[1] - values[0]);
        for (int step = 0; step < BISECTIONS; step++) {
            double[] middle = new double[from.length];
            Arrays.setAll(middle, axis -> (ends[0][axis] + ends[1][axis]) / 2);
            double value = coefficients.evaluate(middle)[k];
            int moved = Math.abs(value - values[0]) < Math.abs(value - values[1]) ? 0 : 1;
            ends[moved] = middle;
            values[moved] = value;
        }
        return Math.abs(values[1] - values[0]) > change / 2;
    }

    /** Whether each coefficient lies within about the range that it has at the centroids around an element. */
    private boolean isNearby(int element, double[] material) {
        Set<Integer> near = new HashSet<>(Set.of(element));
        for (int ring = 0; ring < 2 * mesh.dimension(); ring++) {
            for (int member : List.copyOf(near)) {
                IntStream.rangeClosed(0, mesh.dimension())
                        .map(facet -> mesh.neighbour(member, facet))
                        .filter(neighbour -> neighbour >= 0)
                        .forEach(near::add);
            }
        }
        List<double[]> taken =
                near.stream().map(this::centre).map(coefficients::evaluate).toList();
        return IntStream.range(0, material.length).allMatch(k -> {
            DoubleSummaryStatistics range =
                    taken.stream().mapToDouble(values -> values[k]).summaryStatistics();
            double slack = (range.getMax() - range.getMin()) / 2;
            double nearest = Math.max(range.getMin() - slack, Math.min(range.getMax() + slack, material[k]));
            return isAlike(nearest, material[k]);
        });
    }

    private static boolean isAlike(double[] a, double[] b) {
        return IntStream.range(0, a.length).allMatch(k -> Double.isFinite(a[k] - b[k]) && isAlike(a[k], b[k]));
    }

    private static boolean isAlike(double a, double b) {
        return !(Math.abs(a - b) > CONTRAST * Math.max(Math.abs(a), Math.abs(b)));
    }
}
