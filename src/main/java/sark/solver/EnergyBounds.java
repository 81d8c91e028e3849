package sark.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.law.Energies;
import sark.law.Law;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.mesh.Mesh;
import sark.problem.Equation;
import sark.problem.Places;

/** Bounds on the {@link Energies} of a linear law. Where its materials vary, they come from the extremes on each element. */
final class EnergyBounds {
    /** The samples may miss a material's extremes, so the upper bound is widened by this factor. */
    private static final double UNSAMPLED = 2;

    private final Mesh mesh;
    private final int components;
    private final List<double[]> groups;

    /** g⁻¹ by columns, where it is constant; else null. */
    private double[][] inverseDensity;

    /** Else, for each element and component, the least and the largest of 1 / material. */
    private double[] least;

    private double[] largest;

    private EnergyBounds(Mesh mesh, List<double[]> groups) {
        this.mesh = mesh;
        this.groups = groups;
        components = groups.get(0).length;
    }

    /** Empty unless the law has energies that nothing feeds. */
    static Optional<EnergyBounds> of(Equation equation, PointLaw pointLaw, Mesh mesh) {
        Law law = equation.law();
        List<double[]> groups = equation.forced() ? List.of() : Energies.of(law);
        if (groups.isEmpty() || groups.stream().anyMatch(group -> fedByOthers(group, equation))) {
            return Optional.empty();
        }
        EnergyBounds bounds = new EnergyBounds(mesh, groups);
        if (equation.constantLinear()) {
            bounds.invertDensity(pointLaw);
            return Optional.of(bounds);
        }
        return Energies.materials(law)
                .map(materials -> Formula.of(
                        materials.entries(), Laws.symbols(law).place().entries()))
                .filter(bounds::sample)
                .map(positive -> bounds);
    }

    /** Whether a boundary reflects another group's variables into this one's. */
    private static boolean fedByOthers(double[] group, Equation equation) {
        Vec u = Laws.symbols(equation.law()).u();
        Vec others = new Vec(IntStream.range(0, group.length)
                .filter(c -> group[c] == 0)
                .mapToObj(u::get)
                .toList());
        Vec normal = Vec.variables("n", equation.law().dimension());
        return equation.boundaries().stream()
                .map(boundary -> equation.outside(boundary, normal))
                .anyMatch(outside -> IntStream.range(0, group.length)
                        .anyMatch(c -> group[c] > 0 && Vec.of(outside.get(c)).dependsOn(others)));
    }

    private void invertDensity(PointLaw pointLaw) {
        inverseDensity = new double[components][];
        for (int c = 0; c < components; c++) {
            double[] unit = new double[components];
            unit[c] = 1;
            inverseDensity[c] = pointLaw.stateOf(unit, new double[mesh.dimension() + 1]);
        }
    }

    /** Returns whether the materials are positive. */
    private boolean sample(Formula materials) {
        least = new double[mesh.elementCount() * components];
        largest = new double[least.length];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int element = 0; element < mesh.elementCount(); element++) {
            note(element, materials.evaluate(Places.centre(mesh, element)));
            for (double[] corner : Corners.inside(mesh, element)) {
                note(element, materials.evaluate(corner));
            }
        }
        return Arrays.stream(least).allMatch(weight -> weight > 0);
    }

    private void note(int element, double[] materials) {
        for (int c = 0, at = element * components; c < components; c++, at++) {
            least[at] = Math.min(least[at], 1 / materials[c]);
            largest[at] = Math.max(largest[at], 1 / materials[c]);
        }
    }

    /** @param y the coefficients of g(u) */
    double[] atLeast(double[] y, double[] volumes) {
        return energies(y, volumes, least, 1);
    }

    double[] atMost(double[] y, double[] volumes) {
        return energies(y, volumes, largest, inverseDensity == null ? UNSAMPLED : 1);
    }

    private double[] energies(double[] y, double[] volumes, double[] perMaterial, double factor) {
        double[] terms = new double[components];
        for (int i = 0; i < components; i++) {
            for (int j = 0; j < components; j++) {
                double entry = inverseDensity != null ? inverseDensity[j][i] : i == j ? 1 : 0;
                terms[i] += entry == 0 ? 0 : entry * innerProduct(y, i, j, volumes, perMaterial);
            }
        }
        return groups.stream()
                .mapToDouble(weights -> IntStream.range(0, components)
                        .mapToDouble(c -> factor * weights[c] * terms[c])
                        .sum())
                .toArray();
    }

    private double innerProduct(double[] y, int i, int j, double[] volumes, double[] perMaterial) {
        int unknowns = y.length / volumes.length;
        double product = 0;
        for (int element = 0, at = 0; element < volumes.length; element++) {
            double mean = 0;
            for (int end = at + unknowns; at < end; at += components) {
                mean += y[at + i] * y[at + j];
            }
            product += volumes[element] * mean * (perMaterial == null ? 1 : perMaterial[element * components + i]);
        }
        return product;
    }
}
