package sark.expr;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import sark.io.Digest;

/**
 * An immutable real expression. Equal expressions are one object, so a subexpression that is built twice is computed
 * once. Constants are folded, and zeros and ones dropped, as the graph is built.
 */
public final class Expr {
    private static final Map<Expr, WeakReference<Expr>> KNOWN = new WeakHashMap<>();

    public static final Expr ZERO = of(0);
    public static final Expr ONE = of(1);

    /** The variable t. */
    public static final Expr TIME = variable("t");

    /** The number of the mesh's region in which a formula is evaluated. No name in a user's formula looks like this one. */
    public static final Expr REGION = variable("region#");

    private final Op op;
    private final List<Expr> arguments;
    private final double value;
    private final String name;
    private final int hash;

    private Expr(Op op, List<Expr> arguments, double value, String name) {
        this.op = op;
        this.arguments = arguments;
        this.value = value;
        this.name = name;
        int mixed = 31 * (31 * arguments.hashCode() + Double.hashCode(value) + name.hashCode()) + op.ordinal();
        this.hash = Integer.rotateLeft(mixed * 0x9E3779B9, 13);
    }

    private static Expr node(Op op, List<Expr> arguments, double value, String name) {
        Expr fresh = new Expr(op, arguments, value, name);
        synchronized (KNOWN) {
            WeakReference<Expr> reference = KNOWN.get(fresh);
            Expr known = reference == null ? null : reference.get();
            if (known != null) {
                return known;
            }
            KNOWN.put(fresh, new WeakReference<>(fresh));
            return fresh;
        }
    }

    /** A constant. */
    public static Expr of(double value) {
        return node(Op.CONSTANT, List.of(), value + 0.0, "");
    }

    /** The variable of this name. */
    public static Expr variable(String name) {
        return node(Op.VARIABLE, List.of(), 0, name);
    }

    /** The variable x, y or z. */
    public static Expr position(int axis) {
        return variable("xyz".substring(axis, axis + 1));
    }

    /** An operation on its arguments. */
    public static Expr apply(Op op, Expr... arguments) {
        if (op.arity() == 0 || arguments.length != op.arity()) {
            throw new IllegalArgumentException(op + " cannot take " + arguments.length + " arguments");
        }
        return Simplifier.simplify(op, arguments).orElseGet(() -> node(op, List.of(arguments), 0, ""));
    }

    /** {@code a < b ? then : otherwise}. */
    public static Expr ifLess(Expr a, Expr b, Expr then, Expr otherwise) {
        return apply(Op.IF_LESS, a, b, then, otherwise);
    }

    /** {@code then} where the condition is not zero, else {@code otherwise}. */
    public static Expr select(Expr condition, Expr then, Expr otherwise) {
        if (condition.op == Op.IF_LESS) {
            List<Expr> parts = condition.arguments;
            if (parts.get(2).isConstant() && parts.get(3).isConstant()) {
                return ifLess(
                        parts.get(0),
                        parts.get(1),
                        select(parts.get(2), then, otherwise),
                        select(parts.get(3), then, otherwise));
            }
        }
        return ifLess(ZERO, condition.abs(), then, otherwise);
    }

    public Expr plus(Expr other) {
        return apply(Op.ADD, this, other);
    }

    public Expr plus(double other) {
        return plus(of(other));
    }

    public Expr minus(Expr other) {
        return apply(Op.SUB, this, other);
    }

    public Expr minus(double other) {
        return minus(of(other));
    }

    public Expr times(Expr other) {
        return apply(Op.MUL, this, other);
    }

    public Expr times(double other) {
        return times(of(other));
    }

    public Expr over(Expr other) {
        return apply(Op.DIV, this, other);
    }

    public Expr over(double other) {
        return over(of(other));
    }

    public Expr pow(Expr exponent) {
        return apply(Op.POW, this, exponent);
    }

    public Expr pow(double exponent) {
        return pow(of(exponent));
    }

    public Expr min(Expr other) {
        return apply(Op.MIN, this, other);
    }

    public Expr max(Expr other) {
        return apply(Op.MAX, this, other);
    }

    public Expr negate() {
        return apply(Op.NEG, this);
    }

    public Expr reciprocal() {
        return ONE.over(this);
    }

    public Expr square() {
        return times(this);
    }

    public Expr sqrt() {
        return apply(Op.SQRT, this);
    }

    public Expr abs() {
        return apply(Op.ABS, this);
    }

    /** The partial derivative with respect to a variable. A jump contributes nothing. */
    public Expr derivative(Expr variable) {
        return Derivative.along(List.of(this), Map.of(variable, ONE)).get(0);
    }

    /** This expression with each key replaced by its value, all at once. */
    public Expr substitute(Map<Expr, Expr> replacements) {
        return substitute(List.of(this), replacements).get(0);
    }

    /** The expressions with each key replaced by its value, all at once. */
    public static List<Expr> substitute(List<Expr> roots, Map<Expr, Expr> replacements) {
        Map<Expr, Expr> image = new HashMap<>(replacements);
        for (Expr node : inOrder(roots)) {
            if (!image.containsKey(node)) {
                Expr[] arguments = node.arguments.stream().map(image::get).toArray(Expr[]::new);
                image.put(node, arguments.length == 0 ? node : apply(node.op, arguments));
            }
        }
        return roots.stream().map(image::get).toList();
    }

    /** The names of the variables that occur, sorted. */
    public Set<String> variables() {
        Set<String> names = new TreeSet<>();
        for (Expr node : inOrder(List.of(this))) {
            if (node.op == Op.VARIABLE) {
                names.add(node.name);
            }
        }
        return names;
    }

    /** Every node of the expressions, once, each after its arguments. */
    public static List<Expr> inOrder(List<Expr> roots) {
        List<Expr> order = new ArrayList<>();
        Set<Expr> done = new HashSet<>();
        Deque<Expr> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Expr node = pending.peek();
            Expr missing = null;
            for (int k = 0; k < node.arguments.size() && missing == null; k++) {
                missing = done.contains(node.arguments.get(k)) ? null : node.arguments.get(k);
            }
            if (missing != null) {
                pending.push(missing);
            } else if (done.add(pending.pop())) {
                order.add(node);
            }
        }
        return order;
    }

    /** Adds expressions to a digest, in a form that is as long as their graph. */
    public static void describe(List<Expr> roots, Digest digest) {
        Map<Expr, Integer> numbers = new HashMap<>();
        for (Expr node : inOrder(roots)) {
            numbers.put(node, numbers.size());
            digest.add(
                    node.arguments().isEmpty()
                            ? node.toString()
                            : node.op().name()
                                    + node.arguments().stream()
                                            .map(numbers::get)
                                            .toList());
        }
        digest.add(roots.stream().map(numbers::get).toList().toString());
    }

    public Op op() {
        return op;
    }

    public List<Expr> arguments() {
        return arguments;
    }

    public boolean isConstant() {
        return op == Op.CONSTANT;
    }

    /** The value of a constant. */
    public double value() {
        if (!isConstant()) {
            throw new IllegalStateException("not a constant: " + this);
        }
        return value;
    }

    /** The name of a variable; empty for any other node. */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(Object other) {
        // Arguments are interned, so their comparison ends one level down.
        return this == other
                || other instanceof Expr that
                        && hash == that.hash
                        && op == that.op
                        && Double.compare(value, that.value) == 0
                        && name.equals(that.name)
                        && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** A prefix form for debugging, cut short below a few levels: written out, a graph can be exponentially long. */
    @Override
    public String toString() {
        return text(6);
    }

    private String text(int depth) {
        if (arguments.isEmpty()) {
            return isConstant() ? Double.toString(value) : name;
        }
        List<String> parts = depth == 0
                ? List.of("...")
                : arguments.stream().map(argument -> argument.text(depth - 1)).toList();
        return op.name().toLowerCase(Locale.ROOT) + "(" + String.join(", ", parts) + ")";
    }
}
