package sark.scheme;

import java.util.Arrays;
import sark.lane.Arena;
import sark.mesh.Mesh;
import sark.scheme.CurvedElements.Shape;
import sark.tent.Patches;

/**
 * The geometry of tents that are stepped together, one element to a lane. Below, δ is the height of the tent's pole. The
 * rows are:
 *
 * <ul>
 *   <li>front: ∇φ_b, then ∇δ;
 *   <li>edges: δ∇λⱼ for j = 1…d;
 *   <li>facet j: the outward unit normal, then δ|∇λⱼ|;
 *   <li>places: for each sample, in the element and then on each facet, its position, φ_b and the tent's height there,
 *       and its region if the equation needs that.
 * </ul>
 *
 * In a curved layout the first three are repeated for each sample, as {@link CurvedRows} says. Lanes from {@link #count} on hold leftovers, which are computed with and never read.
 */
public final class Batch {
    /** Those of a tetrahedron. Smaller elements are padded with zeros: loops of two or three turns cost more than their work. */
    private static final int CORNERS = 4;

    /** Where the places of the samples are needed. */
    enum Places {
        NOWHERE,
        BOUNDARY,
        EVERYWHERE
    }

    public final Arena arena = new Arena();
    final Layout layout;
    final int front;
    final int edges;
    final int inverseMass;

    /** The shape of each lane's element; null for a straight one. */
    final Shape[] shapes;

    /** For each lane: its member of a patch, and the height of its tent's pole. */
    final int[] members;

    final double[] heights;

    /** A state near each lane's, at {@code component·lanes + lane}, for Newton's method to start from; null to start from Y. */
    public double[] nearStates;

    /** For each lane, the speed that no wave may reach. */
    public final double[] speedLimits;

    /** For each facet 1…d, from 0, and lane: the lane across it, and that lane's facet. On the boundary, its own. */
    final int[][] laneAcross;

    final int[][] facetAcross;

    /** The lane, the facet from 0 and the group of each boundary facet. */
    final int[] boundaryLanes;

    final int[] boundaryFacets;
    final int[] boundaryGroups;

    /** The first lane of each tent, and then {@link #count}. */
    final int[] tentStarts;

    int count;
    int tents;
    int boundaryCount;

    private final Places needed;

    /** Whether any formula reads φ_b or the tent's height at the places. */
    private final boolean timed;

    private final Patches patches;
    private final Materials materials;
    private final CurvedElements curves;
    private final CurvedRows curvedRows;
    private final Mesh mesh;
    private final int d;
    private final int lanes;
    private final int facets;
    private final int places;

    /** The front's time at each corner of the element that is being added, from that at the pole; 0 beyond corner d. */
    private final double[] times = new double[CORNERS];

    /**
     * For the element and then each facet, the barycentric coordinates of its samples, {@link #CORNERS} to each. The second
     * are moved a little inside.
     */
    private final double[][] points;

    private final double[][] insetPoints;

    Batch(Layout layout, Patches patches, Materials materials, CurvedElements curves, Places needed, boolean timed) {
        this.curves = curves;
        this.timed = timed;
        curvedRows = new CurvedRows(layout);
        shapes = new Shape[layout.lanes];
        this.materials = materials;
        this.layout = layout;
        this.patches = patches;
        this.needed = needed;
        mesh = patches.mesh();
        d = layout.dimension;
        lanes = layout.lanes;
        front = arena.allocate(layout.geometries(layout.samples) * 2 * d * lanes);
        edges = arena.allocate(layout.geometries(layout.samples) * layout.edgeRows() * lanes);
        facets = arena.allocate(d * layout.geometries(layout.facetSamples) * (d + 1) * lanes);
        inverseMass = arena.allocate(layout.curved ? layout.modes * layout.modes * lanes : 0);
        places = arena.allocate((layout.samples + d * layout.facetSamples) * layout.placeRows * lanes);
        members = new int[lanes];
        heights = new double[lanes];
        speedLimits = new double[lanes];
        Arrays.fill(speedLimits, Double.POSITIVE_INFINITY);
        laneAcross = new int[d][lanes];
        facetAcross = new int[d][lanes];
        boundaryLanes = new int[d * lanes];
        boundaryFacets = new int[d * lanes];
        boundaryGroups = new int[d * lanes];
        tentStarts = new int[lanes + 1];
        points = new double[d + 1][];
        insetPoints = new double[d + 1][];
        Arrays.setAll(points, part -> shares(part, 0));
        Arrays.setAll(insetPoints, part -> shares(part, Materials.INSET));
    }

    private double[] shares(int part, double inset) {
        double[][] samples = part == 0 ? layout.reference.points() : layout.reference.facetPoints(part);
        double[] shares = new double[CORNERS * samples.length];
        for (int sample = 0; sample < samples.length; sample++) {
            for (int j = 0; j <= d; j++) {
                shares[CORNERS * sample + j] = samples[sample][j] + inset * (1.0 / (d + 1) - samples[sample][j]);
            }
        }
        return shares;
    }

    /** The rows of a facet, counted from 0. */
    int facet(int facet) {
        return facets + facet * layout.geometries(layout.facetSamples) * (d + 1) * lanes;
    }

    /** The places in the element. */
    int places() {
        return places;
    }

    /** The places on a facet, counted from 0. */
    int places(int facet) {
        return places + (layout.samples + facet * layout.facetSamples) * layout.placeRows * lanes;
    }

    public void clear() {
        count = 0;
        tents = 0;
        boundaryCount = 0;
    }

    /** Whether there is room for a tent, and it is of this batch's kind: curved or straight. */
    public boolean fits(int pole) {
        return count + patches.size(pole) <= lanes && patches.isCurved(pole) == layout.curved;
    }

    /**
     * Adds the tent that raises a pole from the front to a time.
     *
     * @param frontTimes the front's time at each vertex
     * @param start the time that the front's times and the top are counted from
     */
    public void add(int pole, double[] frontTimes, double top, double start) {
        int firstLane = count;
        int first = patches.first(pole);
        double bottom = frontTimes[pole];
        for (int member = first, end = first + patches.size(pole); member < end; member++) {
            int lane = count++;
            members[lane] = member;
            heights[lane] = top - bottom;
            writeGeometry(lane, member, frontTimes, bottom);
            if (layout.curved) {
                writeCurved(lane);
            }
            link(lane, 0, firstLane, start + bottom);
            if (d > 1) {
                link(lane, 1, firstLane, start + bottom);
            }
            if (d > 2) {
                link(lane, 2, firstLane, start + bottom);
            }
            if (needed == Places.EVERYWHERE) {
                writePlaces(places, points[0], points[0], lane, start + bottom);
                bend(places, lane, -1);
            }
        }
        tentStarts[++tents] = count;
    }

    private void writeGeometry(int lane, int member, double[] frontTimes, double bottom) {
        double[] m = arena.memory();
        int element = patches.element(member);
        double height = heights[lane];
        double slopeX = 0;
        double slopeY = 0;
        double slopeZ = 0;
        double riseX = 0;
        double riseY = 0;
        double riseZ = 0;
        for (int j = 1; j <= d; j++) {
            int corner = patches.corner(member, j);
            double time = frontTimes[mesh.vertex(element, corner)] - bottom;
            double steepness = patches.steepness(element, corner);
            double x = patches.gradient(element, corner, 0);
            double y = d > 1 ? patches.gradient(element, corner, 1) : 0;
            double z = d > 2 ? patches.gradient(element, corner, 2) : 0;
            times[j] = time;
            slopeX += time * x;
            slopeY += time * y;
            slopeZ += time * z;
            riseX -= height * x;
            riseY -= height * y;
            riseZ -= height * z;
            writeVector(m, edges + (j - 1) * d * lanes + lane, height * x, height * y, height * z);
            writeVector(m, facet(j - 1) + lane, -x / steepness, -y / steepness, -z / steepness);
            m[facet(j - 1) + d * lanes + lane] = height * steepness;
        }
        writeVector(m, front + lane, slopeX, slopeY, slopeZ);
        writeVector(m, front + d * lanes + lane, riseX, riseY, riseZ);
    }

    /** Replaces the rows of the corners' simplex by those of each sample. */
    private void writeCurved(int lane) {
        double[] m = arena.memory();
        Shape shape = curves.shape(element(lane), poleCorner(lane));
        shapes[lane] = shape;
        if (shape == null) {
            curvedRows.spread(m, front + lane, 2 * d, layout.samples);
            curvedRows.spreadEdges(m, edges + lane);
        } else {
            curvedRows.writeFront(m, front + lane, shape, times, heights[lane]);
            curvedRows.writeEdges(m, edges + lane, shape, heights[lane]);
        }
        curvedRows.writeRise(m, front + lane, edges + lane);
        curvedRows.writeInverseMass(m, inverseMass + lane, shape);
        for (int facet = 0; facet < d; facet++) {
            if (shape == null) {
                curvedRows.spread(m, facet(facet) + lane, d + 1, layout.facetSamples);
            } else {
                curvedRows.writeFacet(m, facet(facet) + lane, shape, facet + 1, heights[lane]);
            }
        }
    }

    private void bend(int rows, int lane, int facet) {
        if (shapes[lane] != null && !materials.isUniform(element(lane))) {
            curvedRows.bend(arena.memory(), rows + lane, shapes[lane], facet);
        }
    }

    private void writeVector(double[] m, int at, double x, double y, double z) {
        m[at] = x;
        if (d > 1) {
            m[at + lanes] = y;
        }
        if (d > 2) {
            m[at + 2 * lanes] = z;
        }
    }

    private void link(int lane, int facet, int firstLane, double bottom) {
        int member = members[lane];
        int group = patches.boundaryGroup(member, facet + 1);
        if (group < 0) {
            laneAcross[facet][lane] = firstLane + patches.across(member, facet + 1);
            facetAcross[facet][lane] = patches.facetAcross(member, facet + 1) - 1;
        } else {
            laneAcross[facet][lane] = lane;
            facetAcross[facet][lane] = facet;
            boundaryLanes[boundaryCount] = lane;
            boundaryFacets[boundaryCount] = facet;
            boundaryGroups[boundaryCount++] = group;
        }
        if (needed == Places.EVERYWHERE || group >= 0 && needed == Places.BOUNDARY) {
            // Samples lie just inside, so that a material that jumps on the facet has its own side.
            double[] shares = (materials.jumpsOn(patches.element(member), patches.corner(member, facet + 1))
                            ? insetPoints
                            : points)
                    [facet + 1];
            writePlaces(places(facet), points[facet + 1], shares, lane, bottom);
            bend(places(facet), lane, facet + 1);
        }
    }

    /** Times are taken at the points, and positions at the shares. */
    private void writePlaces(int rows, double[] samplePoints, double[] shares, int lane, double bottom) {
        double[] m = arena.memory();
        int member = members[lane];
        int element = patches.element(member);
        int stride = layout.placeRows * lanes;
        double[] centroid = materials.position(element, null);
        if (layout.placeRows > d + 2) {
            layout.writeRegion(m, rows + lane, shares.length / CORNERS, materials.region(element));
        }
        for (int axis = 0; axis < d; axis++) {
            double x0 = mesh.coordinate(element, patches.corner(member, 0), axis);
            double x1 = mesh.coordinate(element, patches.corner(member, 1), axis);
            double x2 = d > 1 ? mesh.coordinate(element, patches.corner(member, 2), axis) : 0;
            double x3 = d > 2 ? mesh.coordinate(element, patches.corner(member, 3), axis) : 0;
            for (int k = 0, at = rows + axis * lanes + lane; k != shares.length; k += CORNERS, at += stride) {
                m[at] = centroid == null
                        ? shares[k] * x0 + shares[k + 1] * x1 + shares[k + 2] * x2 + shares[k + 3] * x3
                        : centroid[axis];
            }
        }
        for (int k = 0, at = rows + d * lanes + lane; timed && k != samplePoints.length; k += CORNERS, at += stride) {
            m[at] = bottom
                    + (samplePoints[k + 1] * times[1]
                            + samplePoints[k + 2] * times[2]
                            + samplePoints[k + 3] * times[3]);
            m[at + lanes] = samplePoints[k] * heights[lane];
        }
    }

    /** Fills in where each lane finds the rows across a facet, when the rows of successive facets are a stride apart. */
    void across(int facet, int stride, int[] offsets) {
        for (int lane = 0; lane < count; lane++) {
            offsets[lane] = facetAcross[facet][lane] * stride + laneAcross[facet][lane];
        }
    }

    /** The lanes in use. */
    public int count() {
        return count;
    }

    /** The number of tents. */
    public int tents() {
        return tents;
    }

    /** The first lane of a tent; for {@link #tents()}, the number of lanes in use. */
    public int firstLane(int tent) {
        return tentStarts[tent];
    }

    /** The element in a lane. */
    public int element(int lane) {
        return patches.element(members[lane]);
    }

    int region(int lane) {
        return materials.region(element(lane));
    }

    /** The mesh's number for the corner that is a lane's pole. */
    public int poleCorner(int lane) {
        return patches.corner(members[lane], 0);
    }

    /** |∇λ| of the corner opposite a facet, counted from 0, on the corners' simplex. */
    double steepness(int lane, int facet) {
        return patches.steepness(element(lane), patches.corner(members[lane], facet + 1))
                / patches.stretch(element(lane));
    }

    /** |∇λ| of a lane's pole. */
    double poleSteepness(int lane) {
        return patches.steepness(element(lane), poleCorner(lane)) / patches.stretch(element(lane));
    }

    /** ∇λ·∇λ of the corners opposite two facets, counted from 0. */
    double metric(int lane, int j, int k) {
        double sum = 0;
        for (int axis = 0; axis < d; axis++) {
            sum += patches.gradient(element(lane), patches.corner(members[lane], j + 1), axis)
                    * patches.gradient(element(lane), patches.corner(members[lane], k + 1), axis);
        }
        return sum;
    }

    /** The mean of ∇φ in a lane. */
    public double[] slope(int lane, double pseudoTime) {
        double[] m = arena.memory();
        double[] slope = new double[d];
        double[] weights = shapes[lane] == null ? new double[] {1} : shapes[lane].shares();
        for (int sample = 0; sample < weights.length; sample++) {
            for (int axis = 0, at = front + 2 * d * sample * lanes + lane; axis < d; axis++, at += lanes) {
                slope[axis] += weights[sample] * (m[at] + pseudoTime * m[at + d * lanes]);
            }
        }
        return slope;
    }

    /** The largest |∇φ|² at a lane's samples, which is on its tent's bottom or top. */
    public double steepestSquared(int lane) {
        double[] m = arena.memory();
        double steepest = 0;
        for (int sample = 0; sample < (shapes[lane] == null ? 1 : layout.samples); sample++) {
            double bottom = 0;
            double top = 0;
            for (int axis = 0, at = front + 2 * d * sample * lanes + lane; axis < d; axis++, at += lanes) {
                double above = m[at] + m[at + d * lanes];
                bottom += m[at] * m[at];
                top += above * above;
            }
            steepest = Math.max(steepest, Math.max(bottom, top));
        }
        return steepest;
    }
}
