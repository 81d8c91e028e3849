package sark.law;

import sark.expr.Expr;
import sark.expr.Vec;

/**
 * A state at a place, in symbols.
 *
 * @param u the law's variables
 * @param x the position; on a facet it lies just inside the element that owns {@code u}, so a material may jump there
 * @param region the number of that element's region in the mesh
 */
public record State(Vec u, Vec x, Expr region) {
    /** A state in whichever region its formulas are evaluated in. */
    public State(Vec u, Vec x) {
        this(u, x, Expr.REGION);
    }

    /** The position, and then the region: all that a coefficient may depend on. */
    public Vec place() {
        return x.append(region);
    }

    /** The value here of a coefficient that is written in x, y, z. */
    public Expr at(Expr coefficient) {
        return at(Vec.of(coefficient)).get(0);
    }

    /** The values here of coefficients that are written in x, y, z. */
    public Vec at(Vec coefficients) {
        return coefficients.substitute(Vec.place(x.size()), place());
    }

    /** Other values at the same place. */
    public State with(Vec values) {
        return new State(values, x, region);
    }
}
