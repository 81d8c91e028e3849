package sark.expr;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An immutable vector of expressions: a state, a flux, a normal or a gradient. */
public record Vec(List<Expr> entries) {
    public Vec {
        entries = List.copyOf(entries);
    }

    public static Vec of(Expr... entries) {
        return new Vec(List.of(entries));
    }

    public static Vec of(int size, IntFunction<Expr> entry) {
        return new Vec(IntStream.range(0, size).mapToObj(entry).toList());
    }

    /** The vector whose entries are all the same constant. */
    public static Vec filled(int size, double value) {
        return of(size, k -> Expr.of(value));
    }

    /** The unit vector along an axis. */
    public static Vec axis(int size, int axis) {
        return of(size, k -> k == axis ? Expr.ONE : Expr.ZERO);
    }

    /** The variables x, y, z, as many as there are dimensions. */
    public static Vec position(int dimension) {
        return of(dimension, Expr::position);
    }

    /** The variables of a place: its position, and then its {@linkplain Expr#REGION region}. */
    public static Vec place(int dimension) {
        return position(dimension).append(Expr.REGION);
    }

    /** Variables named {@code prefix#0}, {@code prefix#1} and so on: no name in a user's formula looks like that. */
    public static Vec variables(String prefix, int size) {
        return of(size, k -> Expr.variable(prefix + "#" + k));
    }

    public int size() {
        return entries.size();
    }

    public Expr get(int index) {
        return entries.get(index);
    }

    /** The entries from {@code from} up to, but without, {@code to}. */
    public Vec slice(int from, int to) {
        return new Vec(entries.subList(from, to));
    }

    public Vec append(Vec tail) {
        List<Expr> all = new ArrayList<>(entries);
        all.addAll(tail.entries);
        return new Vec(all);
    }

    public Vec append(Expr last) {
        return append(of(last));
    }

    public Vec plus(Vec other) {
        return of(size(), k -> get(k).plus(other.get(k)));
    }

    public Vec minus(Vec other) {
        return of(size(), k -> get(k).minus(other.get(k)));
    }

    public Vec times(Expr factor) {
        return of(size(), k -> get(k).times(factor));
    }

    public Vec times(double factor) {
        return times(Expr.of(factor));
    }

    public Expr dot(Vec other) {
        return of(size(), k -> get(k).times(other.get(k))).sum();
    }

    public Expr sum() {
        return entries.stream().reduce(Expr.ZERO, Expr::plus);
    }

    /** The Euclidean length. */
    public Expr norm() {
        return size() == 1 ? get(0).abs() : dot(this).sqrt();
    }

    /** The cross product of two vectors of size 3. */
    public Vec cross(Vec other) {
        return of(3, k -> {
            int i = (k + 1) % 3;
            int j = (k + 2) % 3;
            return get(i).times(other.get(j)).minus(get(j).times(other.get(i)));
        });
    }

    /** This vector with each of the variables replaced by the value at the same index. */
    public Vec substitute(Vec variables, Vec values) {
        return new Vec(Expr.substitute(entries, variables.pairedWith(values)));
    }

    /** The Jacobian with respect to the variables, applied to a direction. */
    public Vec derivative(Vec variables, Vec direction) {
        return new Vec(Derivative.along(entries, variables.pairedWith(direction)));
    }

    /** Whether any of the variables occurs in any entry. */
    public boolean dependsOn(Vec variables) {
        return Expr.inOrder(entries).stream().anyMatch(variables.entries::contains);
    }

    private Map<Expr, Expr> pairedWith(Vec values) {
        Map<Expr, Expr> pairs = new HashMap<>();
        for (int k = 0; k < size(); k++) {
            pairs.put(get(k), values.get(k));
        }
        return pairs;
    }
}
