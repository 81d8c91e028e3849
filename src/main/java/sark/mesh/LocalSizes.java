package sark.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares the elements of two meshes of one domain, place by place. */
public final class LocalSizes {
    /** Single elements differ by chance, so sizes are averaged over the neighbours this many times. */
    private static final int SMOOTHINGS = 3;

    private LocalSizes() {}

    /** The place where the second mesh is least refined, if its elements are not smaller there by this factor in length. */
    public static Optional<double[]> unrefined(Mesh coarse, Mesh fine, double factor) {
        int d = coarse.dimension();
        PointLocator locator = new PointLocator(fine);
        double[] barycentric = new double[d + 1];
        double[] gains = new double[coarse.elementCount()];
        Arrays.setAll(
                gains,
                element -> Math.log(coarse.volume(element)
                                / fine.volume(locator.nearest(coarse.centroid(element), barycentric)))
                        / d);
        for (int pass = 0; pass < SMOOTHINGS; pass++) {
            double[] before = gains.clone();
            Arrays.setAll(
                    gains,
                    element -> IntStream.rangeClosed(-1, d)
                            .map(facet -> facet < 0 ? element : coarse.neighbour(element, facet))
                            .filter(other -> other >= 0)
                            .mapToDouble(other -> before[other])
                            .average()
                            .orElseThrow());
        }
        int worst = IntStream.range(0, gains.length)
                .reduce((a, b) -> gains[b] < gains[a] ? b : a)
                .orElseThrow();
        return gains[worst] < Math.log(factor) ? Optional.of(coarse.centroid(worst)) : Optional.empty();
    }
}
