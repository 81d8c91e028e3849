package sark.tent;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import sark.mesh.Mesh;

/**
 * How far a pole may rise. On an element |∇φ|² = Σ wᵢⱼ (tᵢ − tⱼ)², summed over its edges, with wᵢⱼ = −∇λᵢ·∇λⱼ. An obtuse
 * angle makes a weight negative; then raising the lowest corner can steepen the front, and pitching can stall. So each
 * weight is raised to a small positive floor, and that larger sum is kept below 1/c_max². On a curved element the
 * weights carry its {@link Stretch}, so that the sum bounds the slope at every point.
 *
 * <p>This guarantees progress. With positive weights, the lowest corner can rise at least to its mirror image in the
 * weighted mean of the others. If that is little, the element is nearly flat, and has nearly all of its slope to spend.
 */
public final class Causality {
    /** The least weight of an edge, times its squared length. Right angles lose less than this share of the slope. */
    private static final double FLOOR = 0.05;

    /** Keeps the slope strictly causal in spite of rounding. */
    static final double SAFETY = 1 - 1e-9;

    private final Patches patches;
    private final Mesh mesh;
    private final int corners;
    private final double[] weights;
    private final double[] times;

    /** The sum on the element last {@linkplain #look looked at} is total·s² − 2·moment·s + spent, once its pole has risen by s. */
    double total;

    double moment;
    double spent;

    public Causality(Patches patches) {
        this.patches = patches;
        this.mesh = patches.mesh();
        this.corners = mesh.dimension() + 1;
        this.times = new double[corners];
        this.weights = new double[mesh.elementCount() * edgeCount()];
        int k = 0;
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int j = 1; j < corners; j++) {
                for (int i = 0; i < j; i++) {
                    weights[k++] = weight(element, i, j);
                }
            }
        }
    }

    private int edgeCount() {
        return corners * (corners - 1) / 2;
    }

    private double weight(int element, int i, int j) {
        double exact = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            exact -= patches.gradient(element, i, axis) * patches.gradient(element, j, axis);
        }
        double stretch = patches.stretch(element);
        return stretch * stretch * Math.max(exact, FLOOR / lengthSquared(element, i, j));
    }

    /** The weight of the edge between corners i < j. */
    double weightOf(int element, int i, int j) {
        return weights[element * edgeCount() + j * (j - 1) / 2 + i];
    }

    Patches patches() {
        return patches;
    }

    /** How far the pole can rise above its time on the front. */
    public double rise(int pole, double[] front, double cMax) {
        return rise(pole, front, element -> cMax);
    }

    /** The same, with a c_max for each element. */
    public double rise(int pole, double[] front, IntToDoubleFunction cMax) {
        double rise = Double.POSITIVE_INFINITY;
        for (int member = patches.first(pole), end = member + patches.size(pole); member < end; member++) {
            look(member, front, front[pole]);
            rise = Math.min(rise, rise(cMax.applyAsDouble(patches.element(member))));
        }
        return rise;
    }

    /** For each vertex, the height of a tent on a flat front at c_max = 1. Later tents are up to twice that. */
    public double[] flatRises() {
        double[] flat = new double[mesh.vertexCount()];
        double[] rises = new double[flat.length];
        Arrays.setAll(rises, vertex -> rise(vertex, flat, 1));
        return rises;
    }

    /** The rise that the element last looked at allows. If it is too steep already, that which flattens it most. */
    double rise(double cMax) {
        return (moment + Math.sqrt(Math.max(0, moment * moment + total * (SAFETY / (cMax * cMax) - spent)))) / total;
    }

    /** Sets the three coefficients for a member of a patch, whose pole is at this time. */
    void look(int member, double[] front, double poleTime) {
        int element = patches.element(member);
        int pole = patches.corner(member, 0);
        for (int corner = 0; corner < corners; corner++) {
            times[corner] = front[mesh.vertex(element, corner)] - poleTime;
        }
        total = 0;
        moment = 0;
        spent = 0;
        int k = element * edgeCount();
        for (int j = 1; j < corners; j++) {
            for (int i = 0; i < j; i++) {
                double weight = weights[k++];
                double step = times[j] - times[i];
                spent += weight * step * step;
                if (i == pole || j == pole) {
                    total += weight;
                    moment += weight * (times[i] + times[j]);
                }
            }
        }
    }

    /** Whether the edge between corners i < j has a weight of its own, and not just the floor. */
    boolean heavy(int element, int i, int j) {
        return weightOf(element, i, j) * lengthSquared(element, i, j) > 2 * FLOOR;
    }

    private double lengthSquared(int element, int i, int j) {
        double sum = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double step = mesh.coordinate(element, i, axis) - mesh.coordinate(element, j, axis);
            sum += step * step;
        }
        return sum;
    }
}
