package sark.expr;

/**
 * Bessel functions of whole order n ≥ 0. Compiled formulas call the two public methods by the names of their operations. The
 * formulas are those of Abramowitz and Stegun: the recurrence 9.1.27, the sums 9.1.46 and 9.1.88, and Hankel's expansions 9.2.5-10.
 */
public final class Bessel {
    /** The highest order that a typed formula may have. */
    static final int MAX_ORDER = 200;

    private static final double EULER = 0.5772156649015329;

    /** From here on Hankel's expansions reach round-off before their terms grow. */
    private static final double FAR = 25;

    private Bessel() {}

    /** J_n(x). */
    public static double besselj(double order, double x) {
        int n = (int) order;
        if (x < 0) {
            return (n % 2 == 0 ? 1 : -1) * besselj(n, -x);
        }
        // Upward, the recurrence is stable for J only while n < x.
        return x < FAR || x < n ? downward(n, x)[n] : upward(n, x, hankel(0, x, false), hankel(1, x, false));
    }

    /** Y_n(x), for x &gt; 0. */
    public static double bessely(double order, double x) {
        if (!(x > 0)) {
            return x == 0 ? Double.NEGATIVE_INFINITY : Double.NaN;
        }
        if (x >= FAR) {
            return upward((int) order, x, hankel(0, x, true), hankel(1, x, true));
        }
        double[] j = downward(1, x);
        double log = Math.log(x / 2) + EULER;
        double first = log * j[0];
        double second = log * j[1] - j[0] / x;
        for (int k = 1; 2 * k + 1 < j.length; k++) {
            double weight = (k % 2 == 0 ? 1.0 : -1.0) / k;
            first -= 2 * weight * j[2 * k];
            second += weight * (j[2 * k - 1] - j[2 * k + 1]);
        }
        return upward((int) order, x, 2 / Math.PI * first, 2 / Math.PI * second);
    }

    /** J_0, J_1 and so on, well past n. Their ratios come from the top down, and J_0 + 2 J_2 + 2 J_4 + … = 1 scales them. */
    private static double[] downward(int n, double x) {
        double turn = Math.max(n, x);
        double[] j = new double[(int) (turn + 10 + 13 * Math.cbrt(turn))];
        double ratio = 0;
        for (int k = j.length - 1; k > 0; k--) {
            double denominator = 2 * k - x * ratio;
            ratio = x / (denominator == 0 ? Math.ulp(1.0) : denominator);
            j[k] = ratio;
        }
        j[0] = 1;
        double sum = 1;
        for (int k = 1; k < j.length; k++) {
            j[k] *= j[k - 1];
            sum += k % 2 == 0 ? 2 * j[k] : 0;
        }
        for (int k = 0; k < j.length; k++) {
            j[k] /= sum;
        }
        return j;
    }

    private static double upward(int n, double x, double zeroth, double first) {
        double value = zeroth;
        double next = first;
        for (int k = 1; k <= n && Double.isFinite(value); k++) {
            double after = 2 * k / x * next - value;
            value = next;
            next = after;
        }
        return value;
    }

    private static double hankel(int n, double x, boolean secondKind) {
        double[] sums = {1, 0};
        double term = 1;
        for (int k = 1; Math.abs(term) > 1e-17; k++) {
            term *= (k % 2 == 0 ? -1 : 1) * (4 * n * n - (2 * k - 1) * (2 * k - 1)) / (8 * k * x);
            sums[k % 2] += term;
        }
        // √2 times the cosine and the sine of x - (2n + 1)π/4, without rounding that difference.
        double cos = n == 0 ? Math.sin(x) + Math.cos(x) : Math.sin(x) - Math.cos(x);
        double sin = n == 0 ? Math.sin(x) - Math.cos(x) : -Math.sin(x) - Math.cos(x);
        return (secondKind ? sums[0] * sin + sums[1] * cos : sums[0] * cos - sums[1] * sin) / Math.sqrt(Math.PI * x);
    }

    /** A function of either kind, of any whole order. */
    static Expr of(Op kind, double order, Expr x) {
        Expr positive = Expr.apply(kind, Expr.of(Math.abs(order)), x);
        return order < 0 && order % 2 != 0 ? positive.negate() : positive;
    }
}
