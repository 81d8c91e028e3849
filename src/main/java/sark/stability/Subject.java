package sark.stability;

import java.util.Arrays;
import java.util.List;
import sark.dg.Basis;
import sark.law.Law;
import sark.law.NumericalFlux;
import sark.problem.Boundary;
import sark.problem.FluxChoice;

/**
 * What a stability study is about: a linear law on some tents.
 *
 * @param cMax the speed that a slab is pitched for; NaN for a single tent
 * @param fingerprint a text that changes whenever any of the rest does
 */
public record Subject(
        Law law, Tents tents, List<Boundary> boundaries, double cMax, String fingerprint, NumericalFlux flux) {

    /** The subject with the law's own numerical flux. */
    public Subject(Law law, Tents tents, List<Boundary> boundaries, double cMax, String fingerprint) {
        this(law, tents, boundaries, cMax, fingerprint, law.facetFlux());
    }

    /** The same tents with another numerical flux. */
    public Subject with(FluxChoice choice) {
        return new Subject(choice.law(), tents, boundaries, cMax, fingerprint + " " + choice.name(), choice.flux());
    }

    public int elementUnknowns(int degree) {
        return new Basis(law.dimension(), degree).size() * law.variables().size();
    }

    /** The size of the largest tent's matrices. */
    public int tentUnknowns(int degree) {
        return tents.patches().largest() * elementUnknowns(degree);
    }

    public long slabUnknowns(int degree) {
        return (long) tents.mesh().elementCount() * elementUnknowns(degree);
    }

    /** c / c_max on a slab. */
    public double ratio() {
        return Arrays.stream(Geometry.speeds(law, tents.mesh())).max().orElseThrow() / cMax;
    }

    public TentNorm norm(int degree) {
        return new TentNorm(law, flux, tents.mesh(), boundaries, degree);
    }
}
