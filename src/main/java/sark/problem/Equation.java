package sark.problem;

import java.util.List;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.law.NumericalFlux;
import sark.law.State;

/**
 * ∂ₜg(u) + div f(u) = source with its boundary conditions: all that the operator in space needs of a problem.
 *
 * @param boundaries one condition for each of the mesh's boundary groups
 * @param source one expression per variable, in x, y, z, t and the law's variables; empty for none
 */
public record Equation(Law law, NumericalFlux flux, List<Boundary> boundaries, List<Expr> source, ScalarWaves waves) {
    public Equation {
        boundaries = List.copyOf(boundaries);
        source = List.copyOf(source);
    }

    /** The equation of a law that needs no look at its data. */
    public Equation(Law law, NumericalFlux flux, List<Boundary> boundaries, List<Expr> source) {
        this(law, flux, boundaries, source, ScalarWaves.PLAIN);
    }

    /** The equation with the law's own numerical flux. */
    public Equation(Law law, List<Boundary> boundaries, List<Expr> source) {
        this(law, law.facetFlux(), boundaries, source);
    }

    public boolean hasSource() {
        return !source.isEmpty();
    }

    /** Whether the law is linear, with constant coefficients. */
    public boolean constantLinear() {
        return Laws.isLinear(law) && !Laws.variesInSpace(law);
    }

    /** Whether a source or boundary data can feed the solution. */
    public boolean forced() {
        return hasSource() || !boundaries.stream().allMatch(this::homogeneous);
    }

    /** Whether the law or the source needs the position and the time of every sample. */
    public boolean needsPlaces() {
        return Laws.variesInSpace(law)
                || hasSource()
                || Vec.of(law.waveSpeed(Laws.symbols(law)), law.entropy(Laws.symbols(law)))
                        .dependsOn(Vec.place(law.dimension()));
    }

    /** Whether the law, the source or the boundary data differ between the mesh's regions. */
    public boolean needsRegions() {
        return Laws.variesByRegion(law) || data().dependsOn(Vec.of(Expr.REGION));
    }

    /** Whether the source or the boundary data do. */
    public boolean dependsOnTime() {
        return data().dependsOn(Vec.of(Expr.TIME));
    }

    /** Whether the law, the source and the boundary conditions are affine in u and do not depend on time. */
    public boolean steadyAffine() {
        Vec u = Laws.symbols(law).u();
        Vec inputs = data();
        return Laws.isLinear(law)
                && !dependsOnTime()
                && !inputs.derivative(u, Vec.variables("du", u.size())).dependsOn(u);
    }

    /** The state outside a boundary with this normal, in the law's symbols, x, y, z and t. */
    public Vec outside(Boundary boundary, Vec normal) {
        return boundary.outside(law, flux, Laws.symbols(law), normal).orElseThrow();
    }

    /** The source, and the state outside each boundary. */
    private Vec data() {
        Vec data = new Vec(source);
        for (Boundary boundary : boundaries) {
            data = data.append(outside(boundary, Vec.variables("n", law.dimension())));
        }
        return data;
    }

    private boolean homogeneous(Boundary boundary) {
        State symbols = Laws.symbols(law);
        Vec zero = Vec.filled(symbols.u().size(), 0);
        Vec outside = outside(boundary, Vec.variables("n", law.dimension()));
        return (Laws.isLinear(law) || !outside.dependsOn(symbols.place().append(Expr.TIME)))
                && outside.substitute(symbols.u(), zero).equals(zero);
    }
}
