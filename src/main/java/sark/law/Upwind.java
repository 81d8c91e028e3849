package sark.law;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import sark.expr.Expr;
import sark.expr.Vec;

/**
 * The flux of the exact solution of a linear system's Riemann problem. It needs Σ, the sign of the matrix B = f′g′⁻¹ along the
 * normal. Σ is a polynomial in B, so it has B's units, and it does not depend on u, so a batch computes it once.
 *
 * @param slowest empty where the speeds are v and v ± c, and Σ has a closed form; else Σ is found by iteration, which resolves
 *     the waves down to this share of the root of the sum of all squared speeds
 */
record Upwind(Law law, OptionalDouble slowest) implements NumericalFlux.Rule {

    /** What is tried, cheapest first. The last serves laws in which a wave's speed passes through zero. */
    private static final double[] SLOWEST = {0.2, 0.05, 1e-6};

    /** A wave below this share of the speeds stands still. */
    private static final double STILL = 1e-12;

    /** A step that aimed lower would take the fastest waves near zero, where they lose their digits. */
    private static final double LOWEST_AIM = 0.1;

    private static final double ROUND_OFF = 4e-15;

    /** The cheapest form that is right at all samples. */
    static Optional<NumericalFlux.Rule> of(Law law, ToDoubleFunction<Expr> largest) {
        Matrix waves = waves(law, Laws.symbols(law), NumericalFlux.normal(law.dimension()));
        if (largest.applyAsDouble(Pair.of(waves).defect()) < 1e-22) {
            return Optional.of(new Upwind(law, OptionalDouble.empty()));
        }
        for (double slowest : SLOWEST) {
            Matrix sign = iterated(waves, slowest);
            // The sum of λ²(1 − σ²), over the speeds λ and their signs σ.
            Matrix sizes = sign.times(waves);
            Expr defect = waves.traceTimes(waves).minus(sizes.traceTimes(sizes));
            if (largest.applyAsDouble(defect.abs()) < 1e-11) {
                return Optional.of(new Upwind(law, OptionalDouble.of(slowest)));
            }
        }
        return Optional.empty();
    }

    /**
     * The flux F differs from each side's own by waves that run into that side: (I + Σᵢ)(F − Fᵢ) + (I − Σₒ)(F − Fₒ) = 0. In one
     * material that is the mean of the two fluxes, and Σ times half their difference.
     */
    @Override
    public Vec between(State inside, State outside, Vec normal) {
        Vec in = law.flux(inside, normal);
        Vec out = law.flux(outside, normal);
        Matrix own = sign(inside, normal);
        Matrix other = sign(outside, normal);
        if (own.equals(other)) {
            return in.plus(out).plus(own.times(in.minus(out))).times(0.5);
        }
        Matrix identity = Matrix.identity(in.size());
        // Where a wave runs away from the facet on both sides the sum is singular, and that wave's flux is zero.
        Matrix weight =
                identity.times(2 + ROUND_OFF).plus(own.plus(other.times(-1))).inverse();
        return weight.times(identity.plus(own))
                .times(in)
                .plus(weight.times(identity.plus(other.times(-1))).times(out));
    }

    private Matrix sign(State state, Vec normal) {
        // On a line the normal is ±1, and without it constant coefficients give a constant.
        boolean line = normal.size() == 1;
        Matrix waves = waves(law, state, line ? Vec.of(Expr.ONE) : normal);
        Matrix sign = slowest.isEmpty() ? Pair.of(waves).sign() : iterated(waves, slowest.getAsDouble());
        return line ? sign.times(normal.get(0)) : sign;
    }

    /** B, scaled so that the squares of its eigenvalues sum to 1. */
    private static Matrix waves(Law law, State state, Vec normal) {
        Matrix waves = Matrix.jacobian(at -> law.flux(at, normal), state)
                .times(Matrix.jacobian(law::density, state).inverse());
        return waves.times(
                waves.traceTimes(waves).sqrt().plus(Rusanov.NEVER_ZERO).reciprocal());
    }

    /** Newton and Schulz's iteration, with Chen and Chow's scaling: each step maps [low, 1] onto a narrower such range. */
    private static Matrix iterated(Matrix waves, double slowest) {
        Matrix sign = waves;
        for (double low = slowest; low < 1 - ROUND_OFF; ) {
            double aim = Math.max(low, LOWEST_AIM);
            double scale = Math.sqrt(3 / (1 + aim + aim * aim));
            double linear = 1.5 * scale;
            double cubic = -0.5 * scale * scale * scale;
            sign = sign.times(Matrix.identity(sign.size())
                    .times(linear)
                    .plus(sign.times(sign).times(cubic)));
            low *= linear + cubic * low * low;
        }
        return sign;
    }

    /** A matrix vI + C whose eigenvalues are taken to be v and v ± c, as for sound and light, also in a current. */
    private record Pair(Expr drift, Matrix rest, Matrix square, Expr speed) {

        static Pair of(Matrix waves) {
            Matrix identity = Matrix.identity(waves.size());
            Expr drift = waves.traceTimes(identity).over(waves.size());
            Matrix rest = waves.plus(identity.times(drift.negate()));
            Matrix square = rest.times(rest);
            Expr squared = square.traceTimes(square).over(rest.traceTimes(rest).plus(Rusanov.NEVER_ZERO));
            return new Pair(
                    drift, rest, square, squared.max(Expr.of(STILL * STILL)).sqrt());
        }

        /** The parabola through the signs of the three speeds. */
        Matrix sign() {
            if (drift == Expr.ZERO) {
                return rest.times(speed.reciprocal());
            }
            Expr ahead = signOf(drift.plus(speed));
            Expr behind = signOf(drift.minus(speed));
            Expr middle = signOf(drift);
            return Matrix.identity(rest.size())
                    .times(middle)
                    .plus(rest.times(ahead.minus(behind).over(speed.times(2))))
                    .plus(square.times(
                            ahead.plus(behind).times(0.5).minus(middle).over(speed.square())));
        }

        /** Zero only if C has no other eigenvalues than 0 and ±c. */
        Expr defect() {
            Matrix left = rest.times(square).plus(rest.times(speed.square().negate()));
            return left.traceTimes(left).abs();
        }

        private static Expr signOf(Expr speed) {
            return Expr.ifLess(
                    Expr.of(STILL), speed, Expr.ONE, Expr.ifLess(speed, Expr.of(-STILL), Expr.of(-1), Expr.ZERO));
        }
    }
}
