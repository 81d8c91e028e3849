package sark.problem;

import java.util.List;
import sark.expr.Expr;
import sark.law.Law;
import sark.law.NumericalFlux;
import sark.mesh.Mesh;

/**
 * ∂ₜg(u) + div f(u) = source, on a mesh, from time 0 to the end time.
 *
 * @param boundaries one condition for each of the mesh's boundary groups
 * @param source one expression per variable, in x, y, z, t and the law's variables; empty for none
 */
public record InitialValueProblem(
        Law law,
        Mesh mesh,
        Field initial,
        List<Boundary> boundaries,
        List<Expr> source,
        double endTime,
        NumericalFlux flux) {

    /** The problem with the law's own numerical flux. */
    public InitialValueProblem(
            Law law, Mesh mesh, Field initial, List<Boundary> boundaries, List<Expr> source, double endTime) {
        this(law, mesh, initial, boundaries, source, endTime, law.facetFlux());
    }

    public InitialValueProblem {
        boundaries = List.copyOf(boundaries);
        source = List.copyOf(source);
        require(law.dimension() == mesh.dimension(), "the law and the mesh differ in dimension");
        require(boundaries.size() == mesh.boundaryGroups().size(), "each boundary group needs one condition");
        require(boundaries.stream().allMatch(boundary -> boundary.suits(law)), "the law has no such boundary");
        require(source.isEmpty() || source.size() == law.variables().size(), "a source needs one entry per variable");
        require(endTime > 0 && Double.isFinite(endTime), "the end time must be positive");
    }

    /** The problem without its mesh, its initial data and its end. */
    public Equation equation() {
        ScalarWaves waves = scalarWaves();
        boolean peaked = !waves.peaks().isEmpty() && flux.isRusanov(law);
        return new Equation(law, peaked ? NumericalFlux.rusanov(law, waves.peaks()) : flux, boundaries, source, waves);
    }

    /** The waves over the range of the data. For a scalar law that is not linear, this visits every element. */
    public ScalarWaves scalarWaves() {
        return ScalarWaves.of(this);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
