package sark.scheme;

import sark.expr.Vec;
import sark.lane.Kernel;
import sark.scheme.CurvedElements.Shape;

/**
 * Writes the geometry of lanes in a {@linkplain Layout#curved curved layout}, where each sample has rows of its own. Those of
 * the front hold ∇φ_b and ∇δ, as the inverse takes them. Those of the edges hold δw∇λⱼ, that ∇δ again, and w. A
 * facet's hold its normal and δw|∇λⱼ|. Each lane also has the inverse of its mass matrix.
 *
 * <p>Every method takes the offset of the lane's first number.
 */
final class CurvedRows {

    private final Layout layout;
    private final int d;
    private final int lanes;

    CurvedRows(Layout layout) {
        this.layout = layout;
        d = layout.dimension;
        lanes = layout.lanes;
    }

    /** (inverse mass, moments) → coefficients. Its points are the modes. */
    static Kernel massKernel(Layout layout) {
        int n = layout.components;
        Kernel.Builder kernel = Kernel.named("Mass", layout.lanes);
        Vec row = kernel.perPoint(Operand.INVERSE_MASS, layout.modes);
        Vec moments = kernel.perLane(Operand.FLUXES, layout.unknowns());
        return kernel.output(Operand.RATES, Vec.of(n, c -> row.dot(Vec.of(layout.modes, j -> moments.get(j * n + c)))))
                .build();
    }

    /** @param times the front's time at each corner, from that at the pole */
    void writeFront(double[] m, int front, Shape shape, double[] times, double height) {
        double[] slopes = shape.slopes();
        for (int sample = 0; sample < layout.samples; sample++) {
            for (int axis = 0; axis < d; axis++) {
                double slope = 0;
                double rise = 0;
                for (int j = 0; j < d; j++) {
                    slope += times[j + 1] * slopes[(sample * d + j) * d + axis];
                    rise -= height * slopes[(sample * d + j) * d + axis];
                }
                m[front + (2 * sample * d + axis) * lanes] = slope;
                m[front + ((2 * sample + 1) * d + axis) * lanes] = rise;
            }
        }
    }

    void writeEdges(double[] m, int edges, Shape shape, double height) {
        for (int sample = 0; sample < layout.samples; sample++) {
            int at = edges + sample * layout.edgeRows() * lanes;
            for (int k = 0; k < d * d; k++) {
                m[at + k * lanes] = height * shape.edges()[sample * d * d + k];
            }
            m[at + (d * d + d) * lanes] = shape.weights()[sample];
        }
    }

    /** Copies ∇δ from the front to the edges. */
    void writeRise(double[] m, int front, int edges) {
        for (int sample = 0; sample < layout.samples; sample++) {
            for (int axis = 0; axis < d; axis++) {
                m[edges + (sample * layout.edgeRows() + d * d + axis) * lanes] =
                        m[front + ((2 * sample + 1) * d + axis) * lanes];
            }
        }
    }

    /** @param facet from 0 to d */
    void writeFacet(double[] m, int rows, Shape shape, int facet, double height) {
        int length = layout.facetSamples * (d + 1);
        for (int k = 0; k < length; k++) {
            m[rows + k * lanes] = shape.facets()[facet * length + k];
        }
        for (int k = d; k < length; k += d + 1) {
            m[rows + k * lanes] *= height;
        }
    }

    /** Gives every sample of a straight element the edges of its first. */
    void spreadEdges(double[] m, int edges) {
        m[edges + (d * d + d) * lanes] = 1;
        spread(m, edges, layout.edgeRows(), layout.samples);
    }

    /** Gives so many samples the rows of the first. */
    void spread(double[] m, int first, int rows, int samples) {
        int stride = rows * lanes;
        for (int row = first; row < first + stride; row += lanes) {
            double value = m[row];
            for (int sample = 1; sample < samples; sample++) {
                m[row + sample * stride] = value;
            }
        }
    }

    /** @param shape null for a straight element */
    void writeInverseMass(double[] m, int rows, Shape shape) {
        int size = layout.modes * layout.modes;
        for (int k = 0; k < size; k++) {
            m[rows + k * lanes] = shape == null ? 0 : shape.inverseMass()[k];
        }
        for (int k = 0; shape == null && k < size; k += layout.modes + 1) {
            m[rows + k * lanes] = 1;
        }
    }

    /**
     * Moves places from the corners' simplex onto the curved element.
     *
     * @param facet from 0 to d, or −1 for the places in the element
     */
    void bend(double[] m, int places, Shape shape, int facet) {
        int first = facet < 0 ? 0 : layout.samples + facet * layout.facetSamples;
        for (int sample = 0; sample < (facet < 0 ? layout.samples : layout.facetSamples); sample++) {
            for (int axis = 0; axis < d; axis++) {
                m[places + (sample * layout.placeRows + axis) * lanes] += shape.bulges()[(first + sample) * d + axis];
            }
        }
    }
}
