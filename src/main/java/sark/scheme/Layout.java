package sark.scheme;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.dg.Reference;
import sark.lane.Lanes;
import sark.lane.RowMatrix;
import sark.problem.Equation;

/**
 * The sizes of a batch. Component c of mode (or sample) i of the element in lane k is at {@code i·width + c·lanes + k}.
 */
public final class Layout {
    public final Reference reference;
    public final int degree;
    public final int dimension;
    public final int components;
    public final int modes;
    public final int samples;
    public final int facetSamples;
    public final int lanes;
    public final int width;

    /** Whether its elements may be curved. Then each sample has a geometry of its own, and each lane a mass matrix. */
    public final boolean curved;

    /** The rows of a sample's place: its position, φ_b, the tent's height and, if the equation needs it, its region. */
    final int placeRows;

    /**
     * @param largestPatch the most elements around a vertex
     * @param mostLanes no more lanes than this are wanted
     */
    Layout(Reference reference, Equation equation, int largestPatch, int mostLanes, boolean curved) {
        this(
                chooseLanes(
                        reference.basis().dimension(),
                        equation.law().variables().size(),
                        largestPatch,
                        mostLanes),
                reference,
                equation,
                curved);
    }

    /** The lanes that this layout would have, if no more than these were wanted. */
    public int lanesFor(int largestPatch, int mostLanes) {
        return wholeVectors(chooseLanes(dimension, components, largestPatch, mostLanes), components);
    }

    /** A layout with at least this many lanes. */
    Layout(int fewestLanes, Reference reference, Equation equation, boolean curved) {
        this.reference = reference;
        this.curved = curved;
        components = equation.law().variables().size();
        degree = reference.basis().degree();
        dimension = reference.basis().dimension();
        modes = reference.basis().size();
        samples = reference.samples();
        facetSamples = reference.facetSamples();
        lanes = wholeVectors(fewestLanes, components);
        width = components * lanes;
        placeRows = dimension + (equation.needsRegions() ? 3 : 2);
    }

    /** The numbers that an element stores. */
    public int unknowns() {
        return modes * components;
    }

    /** Whether the samples of the pointwise inverse are already those of a polynomial, and need no projection. */
    boolean interpolating() {
        return samples == modes;
    }

    /** How many sets of geometric rows there are for so many samples. */
    int geometries(int count) {
        return curved ? count : 1;
    }

    /** The rows of one set of edges. */
    int edgeRows() {
        return dimension * dimension + (curved ? dimension + 1 : 0);
    }

    /** Writes a region to the places of so many samples, which start at an offset, if they have a row for it. */
    void writeRegion(double[] m, int first, int count, int region) {
        for (int sample = 0; placeRows > dimension + 2 && sample < count; sample++) {
            m[first + (sample * placeRows + dimension + 2) * lanes] = region;
        }
    }

    /** A matrix on rows that hold every component. */
    RowMatrix matrix(double[][] entries) {
        return new RowMatrix(entries, width);
    }

    /** Something for each of the corners 1…d, or the facets opposite them. */
    <T> List<T> corners(IntFunction<T> each) {
        return IntStream.rangeClosed(1, dimension).mapToObj(each).toList();
    }

    /**
     * Enough lanes for the largest tent, and for several common ones, yet few enough for the rows to stay in cache. The
     * count does not depend on the mesh's size, so the levels of a study share their compiled kernels.
     */
    private static int chooseLanes(int dimension, int components, int largestPatch, int mostLanes) {
        return Math.max(largestPatch, Math.min(mostLanes, components > 2 ? 48 : dimension == 1 ? 128 : 96));
    }

    private static int wholeVectors(int fewestLanes, int components) {
        int count = fewestLanes;
        while (count % Lanes.GRAIN != 0 || count * components % Lanes.ROW_GRAIN != 0) {
            count++;
        }
        return count;
    }
}
