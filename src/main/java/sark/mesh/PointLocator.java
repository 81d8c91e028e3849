package sark.mesh;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Finds the element that holds a point, through a uniform grid of buckets. It may be shared between threads. */
public final class PointLocator {
    /** How far below zero a barycentric coordinate may be, so that points on the boundary are found. */
    private static final double SLACK = 1e-9;

    /** A curved facet misses the curve that it stands for by less than this share of its bulge. */
    private static final double TRUE_BOUNDARY = 0.1;

    /** An element that misses a point by less than this share of its diameter is as good as the nearest. */
    private static final double NEAR = 0.05;

    /** Long thin elements cross many buckets; the grid is coarsened until they cross this many on average. */
    private static final long MAX_ENTRIES_PER_ELEMENT = 20;

    private final Mesh mesh;
    private final Simplices cells;
    private final double[] lower = new double[3];
    private final double[] bucketsPerLength = new double[3];
    private final int[] buckets = {1, 1, 1};
    private final int[] start;
    private final int[] elements;

    public PointLocator(Mesh mesh) {
        this.mesh = mesh;
        cells = mesh.simplices();
        int most = (int) Math.ceil(Math.pow(mesh.elementCount(), 1.0 / mesh.dimension()));
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            lower[axis] = mesh.lower(axis);
            double length = mesh.upper(axis) - lower[axis];
            buckets[axis] = (int) Math.min(most, Math.ceil(length / (2 * mesh.h())));
            bucketsPerLength[axis] = buckets[axis] / length;
        }
        while (entries() > MAX_ENTRIES_PER_ELEMENT * mesh.elementCount()) {
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                int fewer = (buckets[axis] + 1) / 2;
                bucketsPerLength[axis] *= (double) fewer / buckets[axis];
                buckets[axis] = fewer;
            }
        }
        start = new int[buckets[0] * buckets[1] * buckets[2] + 1];
        for (int element = 0; element < mesh.elementCount(); element++) {
            forEachBucket(element, bucket -> start[bucket]++);
        }
        Arrays.parallelPrefix(start, Math::addExact);
        elements = new int[start[start.length - 1]];
        for (int element = mesh.elementCount() - 1; element >= 0; element--) {
            int entry = element;
            forEachBucket(element, bucket -> elements[--start[bucket]] = entry);
        }
    }

    /**
     * The element that holds a point, or -1 when the point is outside the mesh. A point on a facet belongs to one of
     * the elements that share it.
     *
     * @param barycentric receives the point's d + 1 barycentric coordinates in that element
     */
    public int holder(double[] point, double[] barycentric) {
        int bucket = bucket(point);
        double[] gradients = new double[(mesh.dimension() + 1) * mesh.dimension()];
        // Inverting a curved map is dear, so the element whose corners enclose the point is tried first.
        for (int i = start[bucket]; i < start[bucket + 1] && mesh.curvedCount() > 0; i++) {
            if (cells.cornersHold(elements[i], point, 0, 0, barycentric, gradients)
                    && cells.holds(elements[i], point, -SLACK, barycentric, gradients)) {
                return elements[i];
            }
        }
        for (int i = start[bucket]; i < start[bucket + 1]; i++) {
            if (cells.holds(elements[i], point, -SLACK, barycentric, gradients)) {
                return elements[i];
            }
        }
        return -1;
    }

    /** The same, but a point just outside a curved facet, where the true boundary may run, belongs to its element. */
    public int locate(double[] point, double[] barycentric) {
        int holder = holder(point, barycentric);
        if (holder >= 0 || mesh.curvedCount() == 0) {
            return holder;
        }
        int bucket = bucket(point);
        double[] gradients = new double[(mesh.dimension() + 1) * mesh.dimension()];
        for (int i = start[bucket]; i < start[bucket + 1]; i++) {
            if (mesh.isCurved(elements[i]) && onTrueBoundary(elements[i], point, barycentric, gradients)) {
                return elements[i];
            }
        }
        return -1;
    }

    /**
     * The element that holds a point, or else one that is about the nearest. Its barycentric coordinates are then continued
     * past its facets, so that a polynomial keeps its accuracy in the sliver by which two meshes of one domain differ.
     */
    public int nearest(double[] point, double[] barycentric) {
        int holder = locate(point, barycentric);
        if (holder >= 0) {
            return holder;
        }
        int[] from = new int[3];
        int[] to = new int[3];
        int[] best = {-1};
        double[] least = {Double.POSITIVE_INFINITY};
        for (double radius = 0; ; radius = best[0] < 0 ? 2 * radius + mesh.h() : least[0]) {
            for (int axis = 0; axis < mesh.dimension(); axis++) {
                from[axis] = bucketAlong(axis, point[axis] - radius);
                to[axis] = bucketAlong(axis, point[axis] + radius);
            }
            forEachBucket(from, to, bucket -> {
                for (int i = start[bucket]; i < start[bucket + 1]; i++) {
                    double distance = distance(elements[i], point, barycentric);
                    if (best[0] < 0 || distance < least[0]) {
                        best[0] = elements[i];
                        least[0] = distance;
                    }
                }
            });
            if (best[0] >= 0 && !(least[0] > Math.max(radius, NEAR * mesh.diameter(best[0])))) {
                distance(best[0], point, barycentric);
                return best[0];
            }
        }
    }

    private boolean onTrueBoundary(int element, double[] point, double[] barycentric, double[] gradients) {
        for (int facet = 0; facet <= mesh.dimension(); facet++) {
            if (mesh.neighbour(element, facet) < 0
                    && cells.holds(element, point, -NEAR, barycentric, gradients)
                    && barycentric[facet] == cells.least(barycentric)
                    && distance(element, point, barycentric)
                            <= TRUE_BOUNDARY * cells.map(element).bulge(facet)) {
                return true;
            }
        }
        return false;
    }

    /** Writes a point's barycentric coordinates, and returns its distance from the point that has none of the negative ones. */
    private double distance(int element, double[] point, double[] barycentric) {
        int d = mesh.dimension();
        if (!mesh.isCurved(element) || !cells.map(element).invert(point, barycentric)) {
            double[] gradients = new double[(d + 1) * d];
            mesh.gradients(element, gradients);
            for (int corner = 0; corner <= d; corner++) {
                barycentric[corner] = cells.straightCoordinate(element, corner, point, gradients);
            }
        }
        double sum =
                Arrays.stream(barycentric, 0, d + 1).filter(share -> share > 0).sum();
        double[] inside = new double[d + 1];
        Arrays.setAll(inside, corner -> Math.max(0, barycentric[corner]) / sum);
        double[] miss = new double[d];
        mesh.point(element, inside, miss);
        Arrays.setAll(miss, axis -> miss[axis] - point[axis]);
        return Simplices.length(miss, 0, d);
    }

    private long entries() {
        int[] from = new int[3];
        int[] to = new int[3];
        long entries = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            bucketRange(element, from, to);
            entries += (to[0] - from[0] + 1L) * (to[1] - from[1] + 1) * (to[2] - from[2] + 1);
        }
        return entries;
    }

    /** Writes the first and last bucket, along each axis, of an element's bounding box. */
    private void bucketRange(int element, int[] from, int[] to) {
        double margin = SLACK * mesh.diameter(element) + (1 + TRUE_BOUNDARY) * cells.reach(element);
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            from[axis] = buckets[axis];
            to[axis] = 0;
            for (int corner = 0; corner <= mesh.dimension(); corner++) {
                double x = mesh.coordinate(element, corner, axis);
                from[axis] = Math.min(from[axis], bucketAlong(axis, x - margin));
                to[axis] = Math.max(to[axis], bucketAlong(axis, x + margin));
            }
        }
    }

    private void forEachBucket(int element, IntConsumer action) {
        int[] from = new int[3];
        int[] to = new int[3];
        bucketRange(element, from, to);
        forEachBucket(from, to, action);
    }

    private void forEachBucket(int[] from, int[] to, IntConsumer action) {
        for (int k = from[2]; k <= to[2]; k++) {
            for (int j = from[1]; j <= to[1]; j++) {
                for (int i = from[0]; i <= to[0]; i++) {
                    action.accept((k * buckets[1] + j) * buckets[0] + i);
                }
            }
        }
    }

    private int bucket(double[] point) {
        int bucket = 0;
        for (int axis = mesh.dimension() - 1; axis >= 0; axis--) {
            bucket = bucket * buckets[axis] + bucketAlong(axis, point[axis]);
        }
        return bucket;
    }

    private int bucketAlong(int axis, double x) {
        return Math.max(0, Math.min(buckets[axis] - 1, (int) ((x - lower[axis]) * bucketsPerLength[axis])));
    }
}
