package sark.scheme;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import sark.dg.Basis;
import sark.dg.Matrices;
import sark.dg.Quadrature;
import sark.dg.Reference;
import sark.mesh.Mesh;
import sark.tent.Patches;

/**
 * What the scheme needs of a mesh's curved elements. A solution is a polynomial in the barycentric coordinates, and
 * integrals carry the <em>weight</em> w, the Jacobian over its mean. The basis is not orthogonal with that weight, so each
 * element has a mass matrix. An element is worked out when it is first asked for, by whichever thread asks.
 *
 * <p>The pointwise inverse takes the projection of ∇φ in place of ∇φ. That is what a constant state leaves in the
 * polynomial Y, so constant states stay constant to round-off. The Galerkin inverse solves with the true M.
 */
final class CurvedElements {

    private final Mesh mesh;
    private final Reference reference;
    private final Inverse inverse;
    private final int d;
    private final int modes;

    /** Exact for the mass matrix. */
    private final Quadrature rule;

    private final double[][] rulePoints;
    private final double[][] ruleValues;
    private final double[] sampleWeights;
    private final Pole[] poles;
    private final Mass[] masses;
    private final Shape[] shapes;

    /**
     * The samples, in the element and then on the facets 0…d, when one corner is the pole.
     *
     * @param points their barycentric coordinates in the mesh's order of corners
     * @param values the basis at those in the element
     * @param turn from coefficients in the mesh's order to those in the pole's
     */
    private record Pole(double[][] points, double[][] values, DMatrixRMaj turn) {}

    /**
     * An element in the mesh's order of corners.
     *
     * @param matrix the means of w ψᵢ ψⱼ; its first row holds the means of the basis
     * @param moments the means of w ψᵢ ∇λ, with a column for each corner and axis
     */
    private record Mass(DMatrixRMaj matrix, DMatrixRMaj inverse, DMatrixRMaj moments) {}

    /**
     * An element as one of its poles sees it. Below, j runs over the corners 1…d.
     *
     * @param weights w at each sample in the element
     * @param shares those times the quadrature's weights
     * @param edges w∇λⱼ, by sample, j and axis
     * @param slopes ∇λⱼ as the inverse takes it, likewise
     * @param facets the outward unit normal and then w|∇λ|, by facet from 0 and sample
     * @param bulges how far each sample lies from its place on the corners' simplex, by sample and axis
     * @param means the mean of each basis function
     * @param inverseMass by rows
     * @param simplexShare the volume of the corners' simplex over the element's
     */
    record Shape(
            double[] weights,
            double[] shares,
            double[] edges,
            double[] slopes,
            double[] facets,
            double[] bulges,
            double[] means,
            double[] inverseMass,
            double simplexShare) {

        double leastWeight() {
            return Arrays.stream(weights).min().orElseThrow();
        }
    }

    CurvedElements(Mesh mesh, Reference reference, Inverse inverse) {
        this.inverse = inverse;
        this.mesh = mesh;
        this.reference = reference;
        Basis basis = reference.basis();
        d = mesh.dimension();
        modes = basis.size();
        rule = Quadrature.of(d, 2 * basis.degree() + d * (mesh.order() - 1));
        rulePoints = Matrices.at(rule, point -> point);
        ruleValues = Matrices.at(rule, basis::values);
        sampleWeights = reference.projection()[0];
        poles = IntStream.rangeClosed(0, d).mapToObj(this::pole).toArray(Pole[]::new);
        masses = new Mass[mesh.elementCount()];
        shapes = new Shape[mesh.elementCount() * (d + 1)];
    }

    /**
     * The quadrature of curved tents. w∇λ is a polynomial of degree k = (d − 1)(q − 1), for a geometry of order q. Constant
     * states need its products with λ₀ψ to be exact. The energy needs those with λ₀ψψ: with no more points than a straight
     * element has, a wave between curved walls grows slowly. The pointwise inverse takes at most two degrees more for that.
     */
    static Reference reference(Mesh mesh, Basis basis, SpaceOptions options) {
        int p = basis.degree();
        int k = (mesh.dimension() - 1) * (mesh.order() - 1);
        int straight = 2 * p + 1 + options.extraQuadrature();
        if (options.inverse() == Inverse.GALERKIN) {
            return Reference.atPoints(
                    basis, Math.max(straight, 2 * p + k + mesh.order() - 1), Math.max(straight, 2 * p + 1 + k));
        }
        int most = straight + 2;
        return Reference.atPoints(
                basis,
                Math.max(straight, Math.max(p + k, Math.min(most, 2 * p + k))),
                Math.max(straight, Math.max(p + 1 + k, Math.min(most, 2 * p + 1 + k))));
    }

    private Pole pole(int corner) {
        double[][] local = Matrices.stacked(IntStream.rangeClosed(-1, d)
                .mapToObj(part -> part < 0 ? reference.points() : reference.facetPoints(part))
                .toList());
        double[][] points = new double[local.length][d + 1];
        for (int sample = 0; sample < points.length; sample++) {
            for (int j = 0; j <= d; j++) {
                points[sample][Patches.meshCorner(corner, j)] = local[sample][j];
            }
        }
        double[][] values = new double[reference.samples()][];
        Arrays.setAll(values, sample -> reference.basis().values(points[sample]));
        return new Pole(points, values, new DMatrixRMaj(reference.renumbering(j -> Patches.meshCorner(corner, j))));
    }

    /** The mean over a curved element of one component of coefficients that are laid out by element, mode and component. */
    double mean(double[] coefficients, int element, int components, int component) {
        double[] means = mass(element).matrix.data;
        double sum = 0;
        for (int mode = 0; mode < modes; mode++) {
            sum += means[mode] * coefficients[(element * modes + mode) * components + component];
        }
        return sum;
    }

    /** The mean over a curved element of a component of the gradient of a corner's barycentric coordinate. */
    double meanGradient(int element, int corner, int axis) {
        return mass(element).moments.get(0, corner * d + axis);
    }

    /** The means of ψᵢψⱼ over a curved element, in the mesh's order of corners. */
    DMatrixRMaj massMatrix(int element) {
        return mass(element).matrix.copy();
    }

    private Mass mass(int element) {
        Mass known = masses[element];
        if (known == null) {
            known = weigh(element);
            masses[element] = known;
        }
        return known;
    }

    private Mass weigh(int element) {
        double[] gradients = new double[(d + 1) * d];
        DMatrixRMaj matrix = new DMatrixRMaj(modes, modes);
        DMatrixRMaj moments = new DMatrixRMaj(modes, gradients.length);
        double volume = mesh.volume(element);
        for (int q = 0; q < rule.size(); q++) {
            double weight = rule.weight(q) * mesh.gradients(element, rulePoints[q], gradients) / volume;
            double[] values = ruleValues[q];
            for (int i = 0; i < modes; i++) {
                for (int j = 0; j < modes; j++) {
                    matrix.data[i * modes + j] += weight * values[i] * values[j];
                }
                for (int k = 0; k < gradients.length; k++) {
                    moments.data[i * gradients.length + k] += weight * values[i] * gradients[k];
                }
            }
        }
        Mass mass = new Mass(matrix, matrix.createLike(), moments);
        CommonOps_DDRM.invert(matrix, mass.inverse);
        return mass;
    }

    /** Null for a straight element. */
    Shape shape(int element, int poleCorner) {
        Shape known = shapes[element * (d + 1) + poleCorner];
        if (known == null && mesh.isCurved(element)) {
            known = sample(element, poleCorner);
            shapes[element * (d + 1) + poleCorner] = known;
        }
        return known;
    }

    private Shape sample(int element, int corner) {
        Pole pole = poles[corner];
        Mass mass = mass(element);
        DMatrixRMaj slopes = CommonOps_DDRM.mult(
                new DMatrixRMaj(pole.values), CommonOps_DDRM.mult(mass.inverse, mass.moments, null), null);
        int samples = reference.samples();
        Shape shape = new Shape(
                new double[samples],
                new double[samples],
                new double[samples * d * d],
                new double[samples * d * d],
                new double[(d + 1) * reference.facetSamples() * (d + 1)],
                bulges(element, pole.points),
                Arrays.copyOf(turned(pole, mass.matrix), modes),
                turned(pole, mass.inverse),
                simplexVolume(element) / mesh.volume(element));
        double[] gradients = new double[(d + 1) * d];
        for (int sample = 0; sample < pole.points.length; sample++) {
            double weight = mesh.gradients(element, pole.points[sample], gradients) / mesh.volume(element);
            if (sample < samples) {
                shape.weights[sample] = weight;
                shape.shares[sample] = weight * sampleWeights[sample];
                for (int k = 0; k < d * d; k++) {
                    int column = Patches.meshCorner(corner, k / d + 1) * d + k % d;
                    shape.edges[sample * d * d + k] = weight * gradients[column];
                    shape.slopes[sample * d * d + k] =
                            inverse == Inverse.GALERKIN ? gradients[column] : slopes.get(sample, column);
                }
            } else {
                int opposite = Patches.meshCorner(corner, (sample - samples) / reference.facetSamples());
                writeFacet(gradients, opposite * d, weight, shape.facets, (sample - samples) * (d + 1));
            }
        }
        return shape;
    }

    private void writeFacet(double[] gradients, int first, double weight, double[] facets, int at) {
        double square = 0;
        for (int axis = 0; axis < d; axis++) {
            square += gradients[first + axis] * gradients[first + axis];
        }
        double steepness = Math.sqrt(square);
        for (int axis = 0; axis < d; axis++) {
            facets[at + axis] = -gradients[first + axis] / steepness;
        }
        facets[at + d] = weight * steepness;
    }

    private static double[] turned(Pole pole, DMatrixRMaj matrix) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(pole.turn, matrix, null), pole.turn, null).data;
    }

    private double[] bulges(int element, double[][] points) {
        double[] bulges = new double[points.length * d];
        double[] x = new double[d];
        for (int sample = 0; sample < points.length; sample++) {
            mesh.point(element, points[sample], x);
            for (int axis = 0; axis < d; axis++) {
                double straight = 0;
                for (int corner = 0; corner <= d; corner++) {
                    straight += points[sample][corner] * mesh.coordinate(element, corner, axis);
                }
                bulges[sample * d + axis] = x[axis] - straight;
            }
        }
        return bulges;
    }

    private double simplexVolume(int element) {
        DMatrixRMaj edges = new DMatrixRMaj(d, d);
        for (int j = 1; j <= d; j++) {
            for (int axis = 0; axis < d; axis++) {
                edges.set(j - 1, axis, (mesh.coordinate(element, j, axis) - mesh.coordinate(element, 0, axis)) / j);
            }
        }
        return Math.abs(CommonOps_DDRM.det(edges));
    }
}
