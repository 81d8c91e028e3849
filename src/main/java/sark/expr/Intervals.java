package sark.expr;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Expressions evaluated on boxes, by interval arithmetic. This finds the switches and spikes that fall between any given
 * points. Bounds are not rounded outward. Safe to share between threads.
 */
public final class Intervals {
    /** A few quadrature points follow an exponential whose argument spans less than this, or a sine over twice as much. */
    private static final double WIDE_ARGUMENT = 5;

    /** Likewise a quotient or a power that changes by less than this factor. */
    private static final double LARGE_RATIO = 2;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final int inputCount;
    private final List<Expr> nodes;
    private final int[][] arguments;
    private final int[] outputs;

    /**
     * The bounds of each expression on a box.
     *
     * @param rough whether the box may hold a jump, a kink, or a change too steep for a few points to follow
     */
    public record Bounds(double[] lower, double[] upper, boolean rough) {}

    /** The expressions as functions of the given variables, which must include all that occur. */
    public Intervals(List<Expr> expressions, List<Expr> inputs) {
        inputCount = inputs.size();
        nodes = Stream.concat(inputs.stream(), Expr.inOrder(expressions).stream())
                .distinct()
                .toList();
        Map<Expr, Integer> index = new HashMap<>();
        nodes.forEach(node -> index.put(node, index.size()));
        arguments = nodes.stream()
                .map(node -> node.arguments().stream().mapToInt(index::get).toArray())
                .toArray(int[][]::new);
        outputs = expressions.stream().mapToInt(index::get).toArray();
    }

    /** Whether the expressions hold a switch on one of these variables. */
    public static boolean canJump(Vec expressions, Vec variables) {
        return Expr.inOrder(expressions.entries()).stream()
                .filter(node -> node.op() == Op.IF_LESS || node.op() == Op.FLOOR || node.op() == Op.ATAN2)
                .map(node -> node.arguments().subList(0, Math.min(2, node.op().arity())))
                .anyMatch(condition -> new Vec(condition).dependsOn(variables));
    }

    /** The bounds where each input lies between its two limits. */
    public Bounds on(double[] lower, double[] upper) {
        double[] lo = Arrays.copyOf(lower, nodes.size());
        double[] hi = Arrays.copyOf(upper, nodes.size());
        boolean[] rough = new boolean[nodes.size()];
        for (int k = inputCount; k < nodes.size(); k++) {
            Expr node = nodes.get(k);
            int[] a = arguments[k];
            if (a.length == 0) {
                lo[k] = node.value();
                hi[k] = lo[k];
            } else if (a.length == 4) {
                int then = lo[a[0]] >= hi[a[1]] ? a[3] : a[2];
                int otherwise = hi[a[0]] < lo[a[1]] ? a[2] : a[3];
                lo[k] = Math.min(lo[then], lo[otherwise]);
                hi[k] = Math.max(hi[then], hi[otherwise]);
                rough[k] = then != otherwise || rough[then];
            } else {
                int i = a[0];
                int j = a[a.length - 1];
                bound(node.op(), i, j, k, lo, hi);
                lo[k] = Double.isNaN(lo[k]) ? -INFINITY : lo[k];
                hi[k] = Double.isNaN(hi[k]) ? INFINITY : hi[k];
                rough[k] = lo[k] < hi[k] && (rough[i] || rough[j] || isSteep(node.op(), i, j, lo, hi));
            }
        }
        double[] least = new double[outputs.length];
        double[] most = new double[outputs.length];
        boolean any = false;
        for (int k = 0; k < outputs.length; k++) {
            least[k] = lo[outputs[k]];
            most[k] = hi[outputs[k]];
            any |= rough[outputs[k]] && least[k] < most[k];
        }
        return new Bounds(least, most, any);
    }

    private static boolean isSteep(Op op, int i, int j, double[] lo, double[] hi) {
        return switch (op) {
            case FLOOR -> true;
            case ABS -> lo[i] < 0 && hi[i] > 0;
            case MIN, MAX -> lo[i] < hi[j] && lo[j] < hi[i];
            case SIN, COS -> hi[i] - lo[i] > 2 * WIDE_ARGUMENT;
            case BESSELJ -> hi[j] - lo[j] > 2 * WIDE_ARGUMENT;
            case BESSELY -> hi[j] - lo[j] > 2 * WIDE_ARGUMENT || isWide(lo[j], hi[j], Math.max(1, hi[i]));
            case EXP, TAN, ATAN, SINH, COSH, TANH -> hi[i] - lo[i] > WIDE_ARGUMENT;
            case DIV -> isWide(lo[j], hi[j], 1);
            case SQRT, LOG -> isWide(lo[i], hi[i], 1);
            case POW -> isWide(lo[i], hi[i], Math.max(1, Math.abs(hi[j]))) || hi[j] - lo[j] > WIDE_ARGUMENT;
            case ATAN2 -> lo[i] <= 0 && hi[i] >= 0 && lo[j] <= 0;
            default -> false;
        };
    }

    private static boolean isWide(double lo, double hi, double power) {
        return lo <= 0 && hi >= 0 || power * Math.abs(Math.log(hi / lo)) > Math.log(LARGE_RATIO);
    }

    /** Bounds node k, whose arguments are i and j, by its values at the corners, and at any extreme between them. */
    private static void bound(Op op, int i, int j, int k, double[] lo, double[] hi) {
        double from = op == Op.SQRT || op == Op.LOG ? Math.max(0, lo[i]) : lo[i];
        double first = op.apply(from, lo[j]);
        double last = op.apply(hi[i], hi[j]);
        lo[k] = Math.min(first, last);
        hi[k] = Math.max(first, last);
        if (i != j || op == Op.POW) {
            include(op.apply(lo[i], hi[j]), k, lo, hi);
            include(op.apply(hi[i], lo[j]), k, lo, hi);
        }
        boolean zero = lo[i] < 0 && hi[i] > 0;
        switch (op) {
            case ABS, COSH -> include(zero ? op.apply(0, 0) : first, k, lo, hi);
            case MUL -> include(zero && i == j ? 0 : first, k, lo, hi);
            case POW -> {
                // A negative base has values at whole exponents only, and those may have either sign.
                include(lo[i] < 0 && lo[j] < hi[j] ? Double.NaN : first, k, lo, hi);
                include(zero ? lo[j] < 0 ? Double.NaN : 0 : first, k, lo, hi);
            }
            case SIN, COS -> {
                double crest = op == Op.SIN ? Math.PI / 2 : 0;
                hi[k] = holds(lo[i], hi[i], crest, 2 * Math.PI) ? 1 : hi[k];
                lo[k] = holds(lo[i], hi[i], crest + Math.PI, 2 * Math.PI) ? -1 : lo[k];
            }
            case TAN, DIV -> {
                if (op == Op.TAN ? holds(lo[i], hi[i], Math.PI / 2, Math.PI) : lo[j] <= 0 && hi[j] >= 0) {
                    lo[k] = -INFINITY;
                    hi[k] = INFINITY;
                }
            }
            case ATAN2 -> {
                if (isSteep(op, i, j, lo, hi)) {
                    lo[k] = -Math.PI;
                    hi[k] = Math.PI;
                }
            }
            case BESSELJ, BESSELY -> widenBessel(op, lo[i], j, k, lo, hi);
            default -> {}
        }
    }

    /** Y_n rises as far as x = max(n, 1). From there on, as everywhere for J_n, neither it nor its second derivative exceeds 1. */
    private static void widenBessel(Op op, double order, int j, int k, double[] lo, double[] hi) {
        double from = op == Op.BESSELJ ? lo[j] : Math.min(hi[j], Math.max(lo[j], Math.max(order, 1)));
        double sag = (hi[j] - from) * (hi[j] - from) / 8;
        double first = op.apply(order, from);
        double last = op.apply(order, hi[j]);
        lo[k] = Math.min(lo[k], Math.max(-1, Math.min(first, last) - sag));
        hi[k] = Math.max(hi[k], Math.min(1, Math.max(first, last) + sag));
    }

    private static void include(double value, int k, double[] lo, double[] hi) {
        lo[k] = Math.min(lo[k], value);
        hi[k] = Math.max(hi[k], value);
    }

    /** Whether an interval holds the phase, or the phase plus some periods. */
    private static boolean holds(double lo, double hi, double phase, double period) {
        return !(phase + period * Math.ceil((lo - phase) / period) > hi);
    }
}
