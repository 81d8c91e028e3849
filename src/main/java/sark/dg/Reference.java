package sark.dg;

import static sark.dg.Matrices.against;
import static sark.dg.Matrices.at;
import static sark.dg.Matrices.product;
import static sark.dg.Matrices.scaled;

import java.util.function.IntUnaryOperator;

/**
 * The matrices of a tent's element, whose pole is corner 0, so that δ is a multiple of λ₀. A polynomial is held either as
 * coefficients or as <em>samples</em>, on which a law is evaluated. In general the samples are values at quadrature
 * points. A linear law with constant coefficients acts on each mode alone, so there the modes themselves serve as
 * samples, in the element and on its facets, and no quadrature is left.
 */
public final class Reference {
    private final Basis basis;
    private final Basis facetBasis;
    private final Quadrature volumeRule;
    private final Quadrature facetRule;
    private final boolean modal;

    private Reference(Basis basis, int exactness, int onFacets, boolean modal) {
        this.basis = basis;
        this.facetBasis = new Basis(basis.dimension() - 1, basis.degree());
        this.volumeRule = Quadrature.of(basis.dimension(), exactness);
        this.facetRule = Quadrature.of(basis.dimension() - 1, onFacets);
        this.modal = modal;
    }

    /** Samples at the points of rules that are exact to this degree, which must be 2p + 1 or more. */
    public static Reference atPoints(Basis basis, int exactness) {
        return atPoints(basis, exactness, exactness);
    }

    /** The same, with another rule on the facets. */
    public static Reference atPoints(Basis basis, int exactness, int onFacets) {
        return new Reference(basis, exactness, onFacets, false);
    }

    /** The modes as samples. */
    public static Reference onModes(Basis basis) {
        return new Reference(basis, 2 * basis.degree() + 1, 2 * basis.degree() + 1, true);
    }

    public Basis basis() {
        return basis;
    }

    public boolean modal() {
        return modal;
    }

    /** The number of samples in the element. */
    public int samples() {
        return modal ? basis.size() : volumeRule.size();
    }

    /** The number of samples on one facet. */
    public int facetSamples() {
        return modal ? facetBasis.size() : facetRule.size();
    }

    /** The quadrature points in the element. */
    public double[][] points() {
        return at(volumeRule, point -> point);
    }

    /** The quadrature points on the facet opposite a corner. */
    public double[][] facetPoints(int facet) {
        return at(facetRule.onFacet(facet), point -> point);
    }

    /** From coefficients to values at the quadrature points. */
    public double[][] values() {
        return at(volumeRule, basis::values);
    }

    /** From values at the quadrature points to the coefficients of their projection. */
    public double[][] projection() {
        return against(volumeRule, basis::values);
    }

    /** From coefficients to the samples of the derivative along the edge from the pole to a corner, ∂ⱼ. */
    public double[][] derivative(int corner) {
        double[][] values = at(volumeRule, point -> basis.derivatives(point, corner));
        return modal ? product(projection(), values) : values;
    }

    /** From coefficients to the samples on a facet. */
    public double[][] trace(int facet) {
        double[][] values = at(facetRule.onFacet(facet), basis::values);
        return modal ? product(against(facetRule, facetBasis::values), values) : values;
    }

    /** From the samples of F to the means of λ₀ F ∂ⱼψᵢ. */
    public double[][] stiffness(int corner) {
        double[][] means = against(volumeRule, point -> scaled(basis.derivatives(point, corner), point[0]));
        return modal ? product(means, values()) : means;
    }

    /**
     * From the samples of F on a facet to −d times the facet's means of λ₀ F ψᵢ. The facet's area over the element's volume
     * is d|∇λⱼ|, and the caller supplies |∇λⱼ|.
     */
    public double[][] lift(int facet) {
        double[][] means =
                against(facetRule.onFacet(facet), point -> scaled(basis.values(point), -basis.dimension() * point[0]));
        return modal ? product(means, at(facetRule, facetBasis::values)) : means;
    }

    /** As {@link #stiffness}, without the weight λ₀: for an element that is stepped as a whole, under no tent. */
    public double[][] flatStiffness(int corner) {
        double[][] means = against(volumeRule, point -> basis.derivatives(point, corner));
        return modal ? product(means, values()) : means;
    }

    /** As {@link #lift}, without the weight λ₀, and for facet 0 too. */
    public double[][] flatLift(int facet) {
        double[][] means = against(facetRule.onFacet(facet), point -> scaled(basis.values(point), -basis.dimension()));
        return modal ? product(means, at(facetRule, facetBasis::values)) : means;
    }

    /**
     * From a polynomial's coefficients to its coefficients when the corners are numbered anew. It is orthogonal.
     *
     * @param oldCorner the old number of each new corner
     */
    public double[][] renumbering(IntUnaryOperator oldCorner) {
        double[][] turn = product(projection(), at(volumeRule, point -> {
            double[] old = new double[point.length];
            for (int corner = 0; corner < point.length; corner++) {
                old[oldCorner.applyAsInt(corner)] = point[corner];
            }
            return basis.values(old);
        }));
        // The mean must pass exactly, or mass would drift with every tent.
        turn[0][0] = 1;
        return turn;
    }
}
