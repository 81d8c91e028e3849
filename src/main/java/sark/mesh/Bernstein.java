package sark.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Bernstein polynomials of one degree on a simplex, B_α = (|α|! / α!) λ^α. They are positive and sum to 1, so a polynomial lies
 * between its least and its greatest coefficient, and at a corner it equals the coefficient there. Those of a face keep their order
 * when the face is seen from another simplex whose corners are sorted alike.
 */
final class Bernstein {
    /** Exceeds the degree of any Jacobian determinant, so that exponents can be written as digits. */
    private static final int BASE = 10;

    private static final int[] DIGIT = {0, 1, BASE, BASE * BASE};

    private static final Bernstein[] ALL = IntStream.range(0, 3 * BASE)
            .mapToObj(k -> new Bernstein(1 + k / BASE, k % BASE))
            .toArray(Bernstein[]::new);

    private final int dimension;
    private final int degree;
    private final int[][] exponents;
    private final double[] multinomial;

    /** The exponents of the corners from 1 on, as digits. Codes add up when polynomials are multiplied. */
    private final int[] codes;

    private final int[] indexOfCode = new int[BASE * BASE * BASE];

    private Bernstein(int dimension, int degree) {
        this.dimension = dimension;
        this.degree = degree;
        List<int[]> all = new ArrayList<>();
        for (int code = 0; code < BASE * DIGIT[dimension]; code++) {
            int[] alpha = {degree, code % BASE, code / BASE % BASE, code / BASE / BASE};
            alpha[0] -= alpha[1] + alpha[2] + alpha[3];
            if (alpha[0] >= 0) {
                indexOfCode[code] = all.size();
                all.add(Arrays.copyOf(alpha, dimension + 1));
            }
        }
        exponents = all.toArray(int[][]::new);
        codes = all.stream().mapToInt(Bernstein::code).toArray();
        multinomial = all.stream()
                .mapToDouble(alpha -> factorial(new int[] {degree}) / factorial(alpha))
                .toArray();
    }

    static Bernstein of(int dimension, int degree) {
        return ALL[(dimension - 1) * BASE + degree];
    }

    int dimension() {
        return dimension;
    }

    int degree() {
        return degree;
    }

    int size() {
        return codes.length;
    }

    int exponent(int index, int corner) {
        return exponents[index][corner];
    }

    int indexOf(int[] alpha) {
        return indexOfCode[code(alpha)];
    }

    /** The polynomial that is 1 at a corner. */
    int atCorner(int corner) {
        return indexOfCode[degree * DIGIT[corner]];
    }

    /** The corners of the least face that holds a polynomial's node, as bits. */
    int face(int index) {
        int mask = 0;
        for (int corner = 0; corner <= dimension; corner++) {
            mask |= exponents[index][corner] > 0 ? 1 << corner : 0;
        }
        return mask;
    }

    /** The barycentric coordinates α / |α| of a polynomial's node. */
    double[] node(int index) {
        return Arrays.stream(exponents[index])
                .mapToDouble(exponent -> (double) exponent / degree)
                .toArray();
    }

    /** The polynomial with one more factor λ_corner than polynomial {@code index} of the degree below. */
    int raised(Bernstein below, int index, int corner) {
        return indexOfCode[below.codes[index] + DIGIT[corner]];
    }

    double value(int index, double[] barycentric) {
        double value = multinomial[index];
        int[] alpha = exponents[index];
        for (int corner = 0; corner < alpha.length; corner++) {
            for (int power = alpha[corner]; power > 0; power--) {
                value *= barycentric[corner];
            }
        }
        return value;
    }

    /** Adds factor · a · b to a sum, where a has this degree and b that of {@code other}. */
    void addProduct(double factor, double[] a, Bernstein other, double[] b, double[] sum) {
        Bernstein product = of(dimension, degree + other.degree);
        for (int i = 0; i < a.length; i++) {
            double left = factor * a[i] * multinomial[i];
            for (int j = 0; j < b.length; j++) {
                int k = product.indexOfCode[codes[i] + other.codes[j]];
                sum[k] += left * b[j] * other.multinomial[j] / product.multinomial[k];
            }
        }
    }

    /** A polynomial on the half of the simplex in which corner {@code moved} has gone half way to corner {@code kept}. */
    double[] half(double[] coefficients, int kept, int moved) {
        double[] half = coefficients.clone();
        for (int round = 1; round <= degree; round++) {
            double[] before = half.clone();
            for (int i = 0; i < half.length; i++) {
                if (exponents[i][moved] >= round) {
                    half[i] = (before[i] + before[indexOfCode[codes[i] - DIGIT[moved] + DIGIT[kept]]]) / 2;
                }
            }
        }
        return half;
    }

    /**
     * The coefficients of the polynomial that is 1 at one node and 0 at the others. It is the product of (qλ_k - j) / (j + 1) over
     * j &lt; α_k. This is expanded in whole numbers, so that the faces on which it vanishes get exact zeros.
     */
    double[] lagrange(int node) {
        long[] terms = {1};
        Bernstein below = of(dimension, 0);
        for (int corner = 0; corner <= dimension; corner++) {
            for (int j = 0; j < exponents[node][corner]; j++) {
                Bernstein above = of(dimension, below.degree + 1);
                long[] next = new long[above.size()];
                for (int i = 0; i < terms.length; i++) {
                    for (int k = 0; k <= dimension; k++) {
                        next[above.raised(below, i, k)] += terms[i] * ((k == corner ? degree : 0) - j);
                    }
                }
                terms = next;
                below = above;
            }
        }
        double[] coefficients = new double[terms.length];
        for (int i = 0; i < terms.length; i++) {
            coefficients[i] = terms[i] / (factorial(exponents[node]) * multinomial[i]);
        }
        return coefficients;
    }

    private static int code(int[] alpha) {
        int code = 0;
        for (int corner = 1; corner < alpha.length; corner++) {
            code += alpha[corner] * DIGIT[corner];
        }
        return code;
    }

    private static double factorial(int[] alpha) {
        double product = 1;
        for (int exponent : alpha) {
            for (int k = 2; k <= exponent; k++) {
                product *= k;
            }
        }
        return product;
    }
}
