package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sark.io.Format;
import sark.io.Notice;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.mesh.Ray;
import sark.problem.InitialValueProblem;
import sark.problem.Places;

/**
 * Finds jumps that break the entropy condition, for laws whose scheme can converge to such jumps: scalar laws that are not
 * convex, and on a line the systems that users write. A jump is read from the means a few cells to either side. A fan that
 * opened at the start differs in speed by at most distance / t there, and a later one soon spreads, so only a breach that
 * is larger and that lasts is reported.
 */
final class EntropyWatch implements Watch {
    /** The states are read this many cells from the jump. */
    private static final double REACH = 2;

    /** A jump holds this share of the change over three times that distance. */
    private static final double SHARP = 0.6;

    /** A bare jump makes this share of its change within half the reach, and its breach counts so many times over. */
    private static final double BARE = 0.75;

    private static final double SUSPICION = 4;

    /** A jump is at least this share of the solution's range. */
    private static final double LARGE = 0.05;

    /** The share of the speed by which a sound jump may seem to breach: on a line, and where its normal is estimated. */
    private static final double[] SLACK = {0.03, 0.15, 0.2};

    /** A breach is reported when its waves would have covered the reach this many times. */
    private static final double LASTING = 1;

    private static final int LOOKS = 200;
    private static final int MOST_JUMPS = 48;

    /** The memory: the last time looked, the reaches covered, and then the time and the element plus 1 of the finding. */
    private static final int LAST = 0;

    private static final int CROSSED = 1;
    private static final int FOUND_TIME = 2;
    private static final int FOUND = 3;

    /** The variables' ranges follow. */
    private static final int RANGES = 4;

    private final double[] memory;
    private final Ranges ranges;
    private final Mesh mesh;
    private final EntropyCondition condition;
    private final double interval;
    private final boolean shockCapturing;
    private final double mostInOneLook;
    private final List<double[]> directions = new ArrayList<>();

    private EntropyWatch(InitialValueProblem problem, boolean shockCapturing) {
        this.shockCapturing = shockCapturing;
        mesh = problem.mesh();
        int variables = problem.law().variables().size();
        memory = new double[RANGES + 2 * variables];
        ranges = new Ranges(memory, RANGES, variables);
        condition = new EntropyCondition(problem.law(), problem.source());
        interval = problem.endTime() / LOOKS;
        // Where wrong jumps are rare, one look alone has more likely caught two waves as they meet.
        mostInOneLook = (shockCapturing || variables > 1 ? 0.6 : 2) * LASTING;
        int d = mesh.dimension();
        // Evenly spread over half of the circle or the sphere.
        for (int k = 0, count = d == 1 ? 1 : 8 * (d - 1); k < count; k++) {
            double height = d == 3 ? (k + 0.5) / count : 0;
            double angle = k * Math.PI * (d == 3 ? 3 - Math.sqrt(5) : 1.0 / count);
            double radius = Math.sqrt(1 - height * height);
            directions.add(Arrays.copyOf(new double[] {radius * Math.cos(angle), radius * Math.sin(angle), height}, d));
        }
    }

    static Optional<Watch> of(InitialValueProblem problem, boolean shockCapturing) {
        Law law = problem.law();
        boolean needed = law.variables().size() == 1
                ? !problem.scalarWaves().convex()
                : law.dimension() == 1 && Laws.asGas(law).isEmpty() && !Laws.isLinear(law);
        return needed ? Optional.of(new EntropyWatch(problem, shockCapturing)) : Optional.empty();
    }

    @Override
    public void show(double time, IntFunction<double[]> mean) {
        if (memory[FOUND] > 0 || time > 0 && time < memory[LAST] + interval) {
            return;
        }
        List<double[]> means =
                IntStream.range(0, mesh.elementCount()).mapToObj(mean).toList();
        means.forEach(ranges::include);
        if (time == 0) {
            return;
        }
        double fastest = 0;
        int where = 0;
        for (int element : steepElements(means)) {
            double rate = breachRate(element, time, means::get);
            if (rate > fastest) {
                fastest = rate;
                where = element;
            }
        }
        // What was seen fades when it is seen no more.
        double crossed = Math.min(mostInOneLook, fastest * (time - memory[LAST]));
        memory[CROSSED] = fastest > 0 ? memory[CROSSED] + crossed : 0.75 * memory[CROSSED];
        memory[LAST] = time;
        if (memory[CROSSED] > LASTING) {
            memory[FOUND_TIME] = time;
            memory[FOUND] = where + 1;
        }
    }

    /** Elements that differ much from their neighbours, and no less than those do from theirs. */
    private int[] steepElements(List<double[]> means) {
        int count = mesh.elementCount();
        double[] steepness = new double[count];

        for (int c = 0; c < means.get(0).length; c++) {
            int component = c;
            double[] u = means.stream().mapToDouble(state -> state[component]).toArray();
            double range = ranges.of(c);
            for (int element = 0; element < count && range > 0; element++) {
                double lowest = u[element];
                double highest = lowest;
                for (int facet = 0; facet <= mesh.dimension(); facet++) {
                    lowest = Math.min(lowest, u[across(element, facet)]);
                    highest = Math.max(highest, u[across(element, facet)]);
                }
                steepness[element] = Math.max(steepness[element], (highest - lowest) / range);
            }
        }
        int[] steep = IntStream.range(0, count)
                .filter(element -> steepness[element] > LARGE
                        && IntStream.rangeClosed(0, mesh.dimension())
                                .allMatch(facet -> steepness[across(element, facet)] <= steepness[element]))
                .toArray();
        int taken = Math.min(MOST_JUMPS, steep.length);
        return IntStream.range(0, taken)
                .map(k -> steep[(int) ((long) k * steep.length / taken)])
                .toArray();
    }

    private int across(int element, int facet) {
        int neighbour = mesh.neighbour(element, facet);
        return neighbour < 0 ? element : neighbour;
    }

    /** The speed by which the jump at an element breaches the condition beyond doubt, over the reach. */
    private double breachRate(int element, double time, IntFunction<double[]> mean) {
        int d = mesh.dimension();
        double reach = REACH * mesh.diameter(element);
        double[] normal = normal(element, reach, mean);
        Ray forward = new Ray(mesh, element, normal);
        Ray backward = new Ray(mesh, element, opposite(normal));
        double step = mean.apply(forward.advanceTo(reach / 2))[0] - mean.apply(backward.advanceTo(reach / 2))[0];
        int ahead = forward.advanceTo(reach);
        int behind = backward.advanceTo(reach);
        if (!(forward.length() + backward.length() > 1.99 * reach)) {
            return 0;
        }
        double[] left = mean.apply(behind);
        double[] right = mean.apply(ahead);
        double[] farLeft = mean.apply(backward.advanceTo(3 * reach));
        double[] farRight = mean.apply(forward.advanceTo(3 * reach));
        boolean sharp = IntStream.range(0, left.length)
                .anyMatch(c -> Math.abs(right[c] - left[c]) > SHARP * Math.abs(farRight[c] - farLeft[c]));
        double[] x = Places.centre(mesh, element);

        if (!sharp || !condition.sameMaterial(left, right, Places.centre(mesh, behind), Places.centre(mesh, ahead))) {
            return 0;
        }
        double breach = condition.breach(left, right, x, normal, SLACK[d - 1]);
        // Without viscosity, a bare jump across an inflection is seldom the right one, and gets less benefit of the
        // doubt.
        boolean suspect = !shockCapturing
                && step / (right[0] - left[0]) > BARE
                && condition.spansInflection(left, right, x, normal);
        double spread = suspect ? reach / SUSPICION : reach;
        return (breach - 2 * reach * condition.sourceRate(left, right, x, time)) / spread - 1.25 / time;
    }

    /** The direction in which the first variable rises most, from its values on a sphere. */
    private double[] normal(int element, double radius, IntFunction<double[]> mean) {
        if (mesh.dimension() == 1) {
            return directions.get(0);
        }
        double[] sum = new double[mesh.dimension()];
        for (double[] direction : directions) {
            double rise = mean.apply(new Ray(mesh, element, direction).advanceTo(radius))[0]
                    - mean.apply(new Ray(mesh, element, opposite(direction)).advanceTo(radius))[0];
            Arrays.setAll(sum, axis -> sum[axis] + rise * direction[axis]);
        }
        double length = Math.sqrt(Arrays.stream(sum).map(v -> v * v).sum());
        return length > 0 ? Arrays.stream(sum).map(v -> v / length).toArray() : directions.get(0);
    }

    private static double[] opposite(double[] direction) {
        return Arrays.stream(direction).map(v -> -v).toArray();
    }

    @Override
    public double[] memory() {
        return memory;
    }

    @Override
    public Optional<Notice> notice() {
        if (memory[FOUND] == 0) {
            return Optional.empty();
        }
        return Optional.of(Notice.wrongProblem("Warning: at t = " + Format.ROUGH.of(memory[FOUND_TIME])
                + " the jump near " + Format.place(mesh.centroid((int) memory[FOUND] - 1))
                + " breaks the entropy condition: waves run out of it, so this is not the physical solution. "
                + (shockCapturing ? "Use degree = 0, which cannot hold such a jump." : "Set shock_capturing = true.")));
    }
}
