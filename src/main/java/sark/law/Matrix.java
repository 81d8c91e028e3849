package sark.law;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.expr.Expr;
import sark.expr.Vec;

/** A small square matrix of expressions. */
record Matrix(List<Vec> columns) {
    static Matrix of(int size, IntFunction<Vec> column) {
        return new Matrix(IntStream.range(0, size).mapToObj(column).toList());
    }

    static Matrix identity(int size) {
        return of(size, k -> Vec.axis(size, k));
    }

    /** The Jacobian with respect to u of a function of the state, at a state whose entries may be any expressions. */
    static Matrix jacobian(Function<State, Vec> function, State state) {
        int n = state.u().size();
        Vec u = Vec.variables("jacobian", n);
        Vec values = function.apply(state.with(u));
        return of(n, k -> values.derivative(u, Vec.axis(n, k)).substitute(u, state.u()));
    }

    int size() {
        return columns.size();
    }

    /** The entries, column by column. */
    Vec entries() {
        return columns.stream().reduce(Vec::append).orElseThrow();
    }

    /** The trace of the product with another matrix. */
    Expr traceTimes(Matrix other) {
        return transposed().entries().dot(other.entries());
    }

    Matrix transposed() {
        return of(size(), row -> Vec.of(size(), k -> columns.get(k).get(row)));
    }

    Matrix plus(Matrix other) {
        return of(size(), k -> columns.get(k).plus(other.columns.get(k)));
    }

    Matrix times(Expr factor) {
        return of(size(), k -> columns.get(k).times(factor));
    }

    Matrix times(double factor) {
        return times(Expr.of(factor));
    }

    Matrix times(Matrix other) {
        return of(size(), k -> times(other.columns.get(k)));
    }

    Vec times(Vec vector) {
        return Vec.of(
                size(), row -> Vec.of(size(), k -> columns.get(k).get(row)).dot(vector));
    }

    Matrix inverse() {
        return of(size(), k -> solve(Vec.axis(size(), k)));
    }

    /** The v that this matrix maps to {@code right}, by elimination without pivoting. */
    Vec solve(Vec right) {
        int n = size();
        Expr[][] rows = new Expr[n][n + 1];
        for (int j = 0; j <= n; j++) {
            for (int i = 0; i < n; i++) {
                rows[i][j] = (j < n ? columns.get(j) : right).get(i);
            }
        }
        for (int k = 0; k < n; k++) {
            for (int i = k + 1; i < n; i++) {
                Expr factor = rows[i][k].times(rows[k][k].reciprocal());
                for (int j = k + 1; j <= n; j++) {
                    rows[i][j] = rows[i][j].minus(factor.times(rows[k][j]));
                }
            }
        }
        Expr[] v = new Expr[n];
        for (int i = n - 1; i >= 0; i--) {
            Expr rest = rows[i][n];
            for (int j = i + 1; j < n; j++) {
                rest = rest.minus(rows[i][j].times(v[j]));
            }
            v[i] = rest.times(rows[i][i].reciprocal());
        }
        return Vec.of(v);
    }
}
