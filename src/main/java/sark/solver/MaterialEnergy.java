package sark.solver;

import java.util.Arrays;
import java.util.Optional;
import sark.expr.Formula;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.problem.Places;

/** Bounds on the energy ∫u·g(u) of a linear law whose materials vary in space, from their extremes on each element. */
final class MaterialEnergy {
    /** The samples may miss a material's extremes, so the upper bound is widened by this factor. */
    private static final double UNSAMPLED = 2;

    private final int components;

    /** For each element and component, the least and the largest of volume / material. */
    private final double[] least;

    private final double[] largest;

    private MaterialEnergy(Mesh mesh, Formula materials, int components) {
        this.components = components;
        least = new double[mesh.elementCount() * components];
        largest = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int element = 0; element < mesh.elementCount(); element++) {
            note(element, mesh.volume(element), materials.evaluate(Places.centre(mesh, element)));
            for (double[] corner : Corners.inside(mesh, element)) {
                note(element, mesh.volume(element), materials.evaluate(corner));
            }
        }
    }

    /** Empty unless the law has {@link Laws#materials}, and they are positive. */
    static Optional<MaterialEnergy> of(Law law, Mesh mesh) {
        return Laws.materials(law)
                .map(materials -> new MaterialEnergy(
                        mesh,
                        Formula.of(
                                materials.entries(), Laws.symbols(law).place().entries()),
                        materials.size()))
                .filter(energy -> Arrays.stream(energy.least).allMatch(weight -> weight > 0));
    }

    private void note(int element, double volume, double[] materials) {
        for (int c = 0, at = element * components; c < components; c++, at++) {
            least[at] = Math.min(least[at], volume / materials[c]);
            largest[at] = Math.max(largest[at], volume / materials[c]);
        }
    }

    /** @param y the coefficients of g(u) */
    double atLeast(double[] y) {
        return weighted(y, least);
    }

    double atMost(double[] y) {
        return UNSAMPLED * weighted(y, largest);
    }

    private double weighted(double[] y, double[] weights) {
        int unknowns = y.length / (weights.length / components);
        double sum = 0;
        for (int first = 0, at = 0; first < weights.length; first += components) {
            for (int end = at + unknowns; at < end; ) {
                for (int c = 0; c < components; c++, at++) {
                    sum += weights[first + c] * y[at] * y[at];
                }
            }
        }
        return sum;
    }
}
