package sark.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.io.Format;
import sark.io.Notice;
import sark.law.CustomLaw;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.mesh.Ray;
import sark.problem.Coupling;
import sark.problem.InitialValueProblem;
import sark.problem.Places;

/**
 * Finds jumps that break the entropy condition, for laws whose scheme can converge to such jumps: scalar laws that are not
 * convex or whose numerical flux a user wrote, and the nonlinear systems that users write.
 * A jump is read from the means a few cells to either side. A fan that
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

    /** A variable takes no part in a jump if, for its range, it changes by less than this share of what another does. */
    private static final double BYSTANDER = 0.1;

    /** The share of the speed by which a sound jump may seem to breach: on a line, and where its normal is estimated. */
    private static final double[] SLACK = {0.03, 0.15, 0.2};

    /** A breach is reported when its waves would have covered the reach this many times. */
    private static final double LASTING = 1;

    private static final int LOOKS = 200;

    /** The states of a system are costly in 2D and 3D, so there each look is also this factor later than the last. */
    private static final double SPACING = 1.2;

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
    private final boolean system;
    private final boolean writtenFlux;
    private final Optional<HeldJumps> heldJumps;
    private final double spacing;
    private final double endTime;

    /** Null on a line, and for one variable. */
    private final Coupling coupling;

    /** What each variable's changes are measured by. */
    private double[] scales;

    private final List<double[]> directions = new ArrayList<>();

    private EntropyWatch(InitialValueProblem problem, boolean shockCapturing) {
        this.shockCapturing = shockCapturing;
        mesh = problem.mesh();
        int variables = problem.law().variables().size();
        memory = new double[RANGES + 2 * variables];
        ranges = new Ranges(memory, RANGES, variables);
        condition = new EntropyCondition(problem);
        interval = problem.endTime() / LOOKS;
        system = variables > 1;
        writtenFlux = hasWrittenFlux(problem.law());
        heldJumps = writtenFlux ? Optional.of(new HeldJumps(problem, condition)) : Optional.empty();
        spacing = system && mesh.dimension() > 1 ? SPACING : 1;
        endTime = problem.endTime();
        coupling = system && mesh.dimension() > 1 ? Coupling.ofVariables(problem) : null;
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
                ? !problem.scalarWaves().convex() || hasWrittenFlux(law) && !Laws.isLinear(law)
                : Laws.asGas(law).isEmpty() && !Laws.isLinear(law);
        return needed ? Optional.of(new EntropyWatch(problem, shockCapturing)) : Optional.empty();
    }

    private static boolean hasWrittenFlux(Law law) {
        return Laws.asCustom(law).flatMap(CustomLaw::written).isPresent();
    }

    @Override
    public void show(double time, IntFunction<double[]> mean) {
        double due = Math.max(memory[LAST] + interval, Math.min(spacing * memory[LAST], endTime - interval));
        if (memory[FOUND] > 0 || time > 0 && time < due) {
            return;
        }
        List<double[]> means =
                IntStream.range(0, mesh.elementCount()).mapToObj(mean).toList();
        means.forEach(ranges::include);
        if (time == 0) {
            return;
        }
        scales = scales(means.get(0).length);
        double crossed = 0;
        int where = 0;
        for (int element : steepElements(means)) {
            double reaches = crossed(element, time, means::get);
            if (reaches > crossed) {
                crossed = reaches;
                where = element;
            }
        }
        // What was seen fades when it is seen no more.
        memory[CROSSED] = crossed > 0 ? memory[CROSSED] + crossed : 0.75 * memory[CROSSED];
        memory[LAST] = time;
        if (memory[CROSSED] > LASTING) {
            memory[FOUND_TIME] = time;
            memory[FOUND] = where + 1;
        }
        heldJumps.ifPresent(jumps -> jumps.held(time, means::get).ifPresent(element -> {
            memory[FOUND_TIME] = time;
            memory[FOUND] = element + 1;
        }));
    }

    /** The ranges. But the velocity along a plane wave is all noise, and is measured by what the others could make of it. */
    private double[] scales(int variables) {
        double[] own = IntStream.range(0, variables).mapToDouble(ranges::of).toArray();
        double[] made = coupling == null ? own : coupling.sizesInTheEnd(own);
        return IntStream.range(0, variables)
                .mapToDouble(c -> Math.max(own[c], made[c] / 2))
                .toArray();
    }

    /** Elements that differ much from their neighbours, and no less than those do from theirs. */
    private int[] steepElements(List<double[]> means) {
        int count = mesh.elementCount();
        double[] steepness = new double[count];

        for (int c = 0; c < means.get(0).length; c++) {
            int component = c;
            double[] u = means.stream().mapToDouble(state -> state[component]).toArray();
            double range = scales[c];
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

    /**
     * A jump that breaches the condition.
     *
     * @param rate the speed by which it does so beyond doubt, over the reach
     * @param suspect whether it is bare, and spans an inflection
     */
    private record Breach(double rate, boolean suspect, double[] normal) {}

    /** The reaches that waves have covered since the last look, as they run out of the jump at an element. */
    private double crossed(int element, double time, IntFunction<double[]> mean) {
        return breach(element, time, mean)
                .filter(found -> !system || found.suspect || isLong(element, found.normal, time, mean))
                .map(found -> {
                    // Where wrong jumps are rare, one look alone has more likely caught two waves as they meet.
                    boolean rare = shockCapturing || system && (!found.suspect || mesh.dimension() == 1);
                    return Math.min((rare ? 0.6 : 2) * LASTING, found.rate * (time - memory[LAST]));
                })
                .orElse(0.0);
    }

    /** Whether a breach goes on to every side. A steady fan from a corner is as steep as a jump, but only near that corner. */
    private boolean isLong(int element, double[] normal, double time, IntFunction<double[]> mean) {
        double distance = REACH * mesh.diameter(element);
        return tangents(normal).stream()
                .flatMap(tangent -> Stream.of(tangent, opposite(tangent)))
                .allMatch(tangent -> {
                    Ray ray = new Ray(mesh, element, tangent);
                    int beside = ray.advanceTo(distance);
                    return ray.length() > 0.99 * distance
                            && breach(beside, time, mean).isPresent();
                });
    }

    private static List<double[]> tangents(double[] n) {
        if (n.length < 3) {
            return n.length == 1 ? List.of() : List.of(new double[] {-n[1], n[0]});
        }
        // The first two columns of the reflection that takes the last axis to ±n.
        double[] v = {n[0], n[1], n[2] + Math.copySign(1, n[2])};
        return IntStream.range(0, 2)
                .mapToObj(k -> IntStream.range(0, 3)
                        .mapToDouble(axis -> (axis == k ? 1 : 0) - v[axis] * v[k] / Math.abs(v[2]))
                        .toArray())
                .toList();
    }

    private Optional<Breach> breach(int element, double time, IntFunction<double[]> mean) {
        int d = mesh.dimension();
        double reach = REACH * mesh.diameter(element);
        int steepest = steepestVariable(element, mean);
        double[] normal = normal(element, reach, at -> mean.apply(at)[steepest]);
        Ray forward = new Ray(mesh, element, normal);
        Ray backward = new Ray(mesh, element, opposite(normal));
        double step = mean.apply(forward.advanceTo(reach / 2))[steepest]
                - mean.apply(backward.advanceTo(reach / 2))[steepest];
        int ahead = forward.advanceTo(reach);
        int behind = backward.advanceTo(reach);
        if (!(forward.length() + backward.length() > 1.99 * reach)) {
            return Optional.empty();
        }
        double[] left = mean.apply(behind).clone();
        double[] right = mean.apply(ahead).clone();
        double[] farLeft = mean.apply(backward.advanceTo(3 * reach));
        double[] farRight = mean.apply(forward.advanceTo(3 * reach));
        IntPredicate sharp = c -> Math.abs(right[c] - left[c]) > SHARP * Math.abs(farRight[c] - farLeft[c]);
        double[] x = Places.centre(mesh, element);
        if (IntStream.range(0, left.length).noneMatch(sharp)) {
            return Optional.empty();
        }
        if (!condition.isOneJump(left, right, x, normal)) {
            levelBystanders(left, right, sharp);
        }
        if (condition.breach(left, right, x, normal, SLACK[0]) <= 0
                || !condition.sameMaterial(left, right, Places.centre(mesh, behind), Places.centre(mesh, ahead))) {
            return Optional.empty();
        }
        // Without viscosity, a bare jump across an inflection is seldom the right one, and gets less benefit of the
        // doubt. An error in the normal can feign a slight inflection.
        boolean bare = step / (right[steepest] - left[steepest]) > BARE;
        if (system && d > 1 && !bare) {
            return Optional.empty();
        }
        double inflection = bare && !shockCapturing ? condition.inflection(left, right, x, normal) : 0;
        boolean suspect = inflection > (system ? SLACK[d - 1] : 1e-9);
        double breach = condition.breach(left, right, x, normal, inflection > SLACK[d - 1] ? SLACK[0] : SLACK[d - 1]);
        double spread = suspect ? reach / SUSPICION : reach;
        double rate = (breach - 2 * reach * condition.sourceRate(left, right, x, time)) / spread - 1.25 / time;
        return rate > 0 ? Optional.of(new Breach(rate, suspect, normal)) : Optional.empty();
    }

    /** Gives one value on both sides to each variable that passes smoothly through a jump, or hardly changes there. */
    private void levelBystanders(double[] left, double[] right, IntPredicate sharp) {
        double[] shares = new double[left.length];
        Arrays.setAll(shares, c -> sharp.test(c) ? Math.abs(right[c] - left[c]) / scales[c] : 0);
        double largest = Arrays.stream(shares).max().orElseThrow();
        for (int c = 0; c < left.length; c++) {
            if (shares[c] < BYSTANDER * largest) {
                left[c] = (left[c] + right[c]) / 2;
                right[c] = left[c];
            }
        }
    }

    /** The variable that differs most from an element to a neighbour, for its range. */
    private int steepestVariable(int element, IntFunction<double[]> mean) {
        double[] own = mean.apply(element);
        int steepest = 0;
        double most = 0;
        for (int facet = 0; facet <= mesh.dimension(); facet++) {
            double[] other = mean.apply(across(element, facet));
            for (int c = 0; c < own.length; c++) {
                double share = Math.abs(other[c] - own[c]) / scales[c];
                steepest = share > most ? c : steepest;
                most = share > most ? share : most;
            }
        }
        return steepest;
    }

    /** The direction in which a variable rises most, from its values on a sphere. */
    private double[] normal(int element, double radius, IntToDoubleFunction value) {
        if (mesh.dimension() == 1) {
            return directions.get(0);
        }
        double[] sum = new double[mesh.dimension()];
        for (double[] direction : directions) {
            double rise = value.applyAsDouble(new Ray(mesh, element, direction).advanceTo(radius))
                    - value.applyAsDouble(new Ray(mesh, element, opposite(direction)).advanceTo(radius));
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
                + advice()));
    }

    private String advice() {
        if (!shockCapturing) {
            return "Set shock_capturing = true"
                    + (writtenFlux ? ", and see that the numerical flux has an entropy fix." : ".");
        }
        return writtenFlux
                ? "The numerical flux may lack an entropy fix: compare with numerical_flux = \"rusanov\"."
                : "Use degree = 0, which cannot hold such a jump.";
    }
}
