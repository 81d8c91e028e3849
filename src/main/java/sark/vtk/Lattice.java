package sark.vtk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A simplex cut into nᵈ smaller ones, whose corners are the equally spaced points that determine a polynomial of degree
 * n. In the coordinates n ≥ i₁ ≥ … ≥ i_d ≥ 0 a small simplex is a path that takes one unit step along every axis.
 */
final class Lattice {
    private final int dimension;
    private final int parts;
    private final Map<List<Integer>, Integer> numbers = new LinkedHashMap<>();
    private final List<int[]> cells = new ArrayList<>();
    private final List<double[]> points;

    Lattice(int dimension, int parts) {
        this.dimension = dimension;
        this.parts = parts;
        for (int cube = 0; cube < Math.pow(parts, dimension); cube++) {
            int[] start = new int[dimension];
            for (int axis = 0, rest = cube; axis < dimension; axis++, rest /= parts) {
                start[axis] = rest % parts;
            }
            walk(start, new ArrayList<>(), 0);
        }
        points = numbers.keySet().stream().map(this::barycentric).toList();
    }

    /** The barycentric coordinates of each point. */
    List<double[]> points() {
        return points;
    }

    /** The points of each small simplex. */
    List<int[]> cells() {
        return cells;
    }

    private void walk(int[] at, List<List<Integer>> path, int usedAxes) {
        for (int axis = 1; axis < dimension; axis++) {
            if (at[axis] > at[axis - 1]) {
                return;
            }
        }
        List<List<Integer>> longer = new ArrayList<>(path);
        longer.add(Arrays.stream(at).boxed().toList());
        if (longer.size() > dimension) {
            longer.forEach(point -> numbers.putIfAbsent(point, numbers.size()));
            cells.add(longer.stream().mapToInt(numbers::get).toArray());
        }
        for (int axis = 0; axis < dimension; axis++) {
            if ((usedAxes & 1 << axis) == 0) {
                int[] next = at.clone();
                next[axis]++;
                walk(next, longer, usedAxes | 1 << axis);
            }
        }
    }

    private double[] barycentric(List<Integer> point) {
        double[] weights = new double[dimension + 1];
        for (int k = 0; k <= dimension; k++) {
            weights[k] = (double) ((k == 0 ? parts : point.get(k - 1)) - (k == dimension ? 0 : point.get(k))) / parts;
        }
        return weights;
    }
}
