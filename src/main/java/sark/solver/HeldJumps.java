package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.mesh.Mesh;
import sark.problem.InitialValueProblem;
import sark.problem.Places;

/**
 * The jumps of the initial data that lie on facets and break the entropy condition. A flux with no entropy fix can hold such a jump
 * exactly, and that shows long before its fan would have covered several cells.
 */
final class HeldJumps {
    /** The share of the wave speed by which a jump must breach the condition. */
    private static final double SLACK = 0.2;

    /** A fan that has crossed the share c of a cell takes about c/2 off the jump in the means. A held jump loses under this times c. */
    private static final double HELD = 0.02;

    private final List<Jump> jumps = new ArrayList<>();

    /** @param rate the cells that its fan crosses in a unit of time */
    private record Jump(int element, int neighbour, double[] step, double rate) {}

    HeldJumps(InitialValueProblem problem, EntropyCondition condition) {
        Mesh mesh = problem.mesh();
        int d = mesh.dimension();
        double[][] states =
                new double[mesh.elementCount()][problem.law().variables().size()];
        for (int element = 0; element < states.length; element++) {
            problem.initial().atPlace(Places.centre(mesh, element), states[element]);
        }
        double[] gradients = new double[(d + 1) * d];
        for (int element = 0; element < states.length; element++) {
            for (int facet = 0; facet <= d; facet++) {
                int other = mesh.neighbour(element, facet);
                if (other <= element || Arrays.equals(states[element], states[other])) {
                    continue;
                }
                mesh.gradients(element, gradients);
                double[] inward = Arrays.copyOfRange(gradients, facet * d, (facet + 1) * d);
                double steepness =
                        Math.sqrt(Arrays.stream(inward).map(g -> g * g).sum());
                double[] normal = Arrays.stream(inward).map(g -> -g / steepness).toArray();
                double[] left = states[element];
                double[] right = states[other];
                double[] x = Places.centre(mesh, element);
                double[] step = bareStep(mesh, states, element, other);
                double breach = Arrays.stream(step).anyMatch(entry -> entry != 0)
                        ? condition.breach(left, right, x, normal, SLACK)
                        : 0;
                if (breach > 0
                        && condition.sameMaterial(left, right, x, Places.centre(mesh, other))
                        && condition.sourceRate(left, right, x, 0) < HELD * breach * steepness) {

                    jumps.add(new Jump(element, other, step, breach * steepness));
                }
            }
        }
    }

    /** Each variable's change between two elements; 0 unless it is far above the least change from either to a neighbour. */
    private static double[] bareStep(Mesh mesh, double[][] states, int one, int other) {
        return IntStream.range(0, states[one].length)
                .mapToDouble(c -> {
                    double step = states[other][c] - states[one][c];
                    boolean bare = IntStream.of(one, other)
                            .allMatch(element -> IntStream.rangeClosed(0, mesh.dimension())
                                    .map(facet -> mesh.neighbour(element, facet))
                                    .anyMatch(next -> next >= 0
                                            && 10 * Math.abs(states[next][c] - states[element][c]) < Math.abs(step)));
                    return bare ? step : 0;
                })
                .toArray();
    }

    /** An element beside a jump that is still as it was. */
    OptionalInt held(double time, IntFunction<double[]> mean) {
        return jumps.stream()
                .filter(jump -> {
                    double[] left = mean.apply(jump.element);
                    double[] right = mean.apply(jump.neighbour);
                    double share = HELD * Math.min(1, jump.rate * time);
                    return IntStream.range(0, left.length)
                            .filter(c -> jump.step[c] != 0)
                            .allMatch(
                                    c -> Math.abs(right[c] - left[c] - jump.step[c]) < share * Math.abs(jump.step[c]));
                })
                .mapToInt(Jump::element)
                .findFirst();
    }
}
