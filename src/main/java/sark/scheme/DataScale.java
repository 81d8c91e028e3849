package sark.scheme;

import java.util.Optional;
import sark.expr.Expr;

/**
 * How large a problem's data are, so that no threshold of the operator depends on units.
 *
 * @param sizes that of each component of g(u); empty if there are no data
 * @param perDensity about how large each variable is against its component of g(u)
 * @param weightedEntropy what takes the place of an entropy that mixes units, in the law's symbols
 * @param entropy how much the entropy varies
 */
public record DataScale(double[] sizes, double[] perDensity, Optional<Expr> weightedEntropy, double entropy) {
    /** For an operator that is applied to unit vectors. */
    public static final DataScale NONE = new DataScale(new double[0], new double[0], Optional.empty(), 1);

    /** The size of a component of g(u); 0 if there are no data. */
    public double size(int component) {
        return sizes.length == 0 ? 0 : sizes[component];
    }

    double perDensity(int component) {
        return perDensity.length == 0 ? 1 : perDensity[component];
    }
}
