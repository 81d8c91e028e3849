package sark.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import sark.expr.Vec;
import sark.law.Laws;
import sark.law.PointLaw;
import sark.law.State;
import sark.mesh.Mesh;
import sark.problem.InitialValueProblem;
import sark.problem.Places;
import sark.scheme.SpaceOperator;

/**
 * The wave speed to expect on each element during the next slab. That of a linear law is in its coefficients. That of a
 * nonlinear law is taken from the solution, and spread to where faster waves are on their way.
 */
final class LocalSpeeds {
    /**
     * A speed c is felt at a distance d as c − d / (this × the slab's height). No tent reaches past twice that height, so
     * wherever a wave can get, four fifths of its speed are expected; the rest lies within the margin below c_max.
     */
    private static final double FORESIGHT = 10;

    private static final int MOST_SWEEPS = 6;

    /** Near a shock, single samples can be far faster than the flow. They count up to this factor over the means around. */
    private static final double OVER_MEANS = 1.2;

    /** No element is taken to be slower than this share of the fastest. */
    private static final double SLOWEST = 1e-6;

    private static final double SLOWEST_NONLINEAR = 1e-3;

    /** The share in {@link #nearStandstill}. */
    private static final double OF_MEDIAN = 0.5;

    /** A speed that is held is this many times that of the data. */
    private static final double HELD_ROOM = 1.05;

    /** For each element. */
    final double[] expected;

    private final Mesh mesh;
    private final Front front;
    private final PointLaw law;
    private final boolean linear;
    private final boolean rough;
    private final boolean everywhereAlike;
    private final double heldSpeed;
    private final double[] least;
    private final double[] widths;
    private final double[] atVertices;
    private final double standstill;

    /** The speeds, by element, that have made this slab fail. */
    private final Map<Integer, Double> surprises = new HashMap<>();

    /** @param least for each element, a speed that is always expected there, such as that of its boundary data */
    LocalSpeeds(InitialValueProblem problem, SpaceOperator space, Front front, Settings settings, double[] least) {
        this.front = front;
        rough = settings.shockCapturing();
        mesh = problem.mesh();
        law = space.pointLaw();
        State symbols = Laws.symbols(problem.law());
        Vec speed = Vec.of(problem.law().waveSpeed(symbols));
        linear = !speed.dependsOn(symbols.u());
        everywhereAlike = !speed.dependsOn(symbols.place());
        this.least = !linear
                ? least
                : settings.localSpeed() && !everywhereAlike ? nearStandstill() : new double[least.length];
        boolean holds =
                settings.localSpeed() && settings.seriesScale().isPresent() && !linear && everywhereAlike && !rough;
        heldSpeed = holds ? HELD_ROOM * settings.dataSpeed() : 0;
        expected = new double[mesh.elementCount()];
        atVertices = new double[mesh.vertexCount()];
        widths = new double[linear ? 0 : expected.length];
        Arrays.setAll(widths, element -> 1 / space.patches().steepest(element));
        standstill = mesh.h() / problem.endTime();
    }

    /** Whether the speeds do not depend on the solution. */
    boolean linear() {
        return linear;
    }

    /**
     * Whether one speed is expected throughout although the law is nonlinear. So it is on the levels of a series with a smooth
     * solution, whose tents must be scaled copies of each other, unless the waves have outgrown that speed.
     */
    boolean held() {
        return heldSpeed > 0 && !front.restarted;
    }

    /** Whether the same is expected in every slab. */
    boolean steady() {
        return linear || held();
    }

    /** Whether the same is expected in every slab and on every element. */
    boolean uniform() {
        return steady() && everywhereAlike;
    }

    /** Notes on a flat front the speeds that no tent has measured yet. */
    void start() {
        double[] rest = new double[front.components];
        if (linear && everywhereAlike) {
            Arrays.fill(front.speeds, law.speed(rest, Places.centre(mesh, 0)));
        } else if (linear) {
            System.arraycopy(Corners.largest(mesh, x -> law.speed(rest, x)), 0, front.speeds, 0, expected.length);
        } else {
            Arrays.setAll(front.speeds, this::ofMean);
        }
    }

    /**
     * Where a speed falls to zero, tents that followed it would get no lower on a finer mesh, and the error there no smaller. So
     * a speed that varies within its element counts as a share of the median of such speeds, or as much as its slope would gain
     * across the domain if that is less.
     */
    private double[] nearStandstill() {
        double[] rest = new double[front.components];
        double[] largest = Corners.largest(mesh, x -> law.speed(rest, x));
        double[] ranges = Corners.largest(mesh, x -> -law.speed(rest, x));
        Arrays.setAll(ranges, element -> largest[element] + ranges[element]);
        int[] varying = IntStream.range(0, ranges.length)
                .filter(element -> ranges[element] > SLOWEST * largest[element])
                .toArray();
        double[] sorted = Arrays.stream(varying)
                .mapToDouble(element -> largest[element])
                .sorted()
                .toArray();
        double volume =
                IntStream.range(0, ranges.length).mapToDouble(mesh::volume).sum();
        double[] floors = new double[ranges.length];
        for (int element : varying) {
            double across = Math.pow(volume / mesh.volume(element), 1.0 / mesh.dimension());
            floors[element] = Math.min(across * ranges[element], OF_MEDIAN * sorted[sorted.length / 2]);
        }
        return floors;
    }

    private double ofMean(int element) {
        double speed = law.speed(front.meanState(element), Places.centre(mesh, element));
        return Double.isFinite(speed) ? speed : 0;
    }

    /** Expects a wave on an element, until it is told to {@link #forget}. */
    void expect(int element, double speed) {
        surprises.merge(element, speed, Math::max);
    }

    boolean surprised() {
        return !surprises.isEmpty();
    }

    void forget() {
        surprises.clear();
    }

    /** Expects the speeds that are there now. */
    void observe() {
        if (held()) {
            Arrays.fill(expected, heldSpeed);
            return;
        }
        boolean capped = rough && !linear;
        if (capped) {
            Arrays.setAll(expected, this::ofMean);
            toVertices();
        }
        double fastest = 0;
        for (int element = 0; element < expected.length; element++) {
            double seen =
                    capped ? Math.min(front.speeds[element], OVER_MEANS * around(element)) : front.speeds[element];
            expected[element] = Math.max(Math.max(seen, least[element]), linear ? 0 : front.leastSpeed);
            fastest = Math.max(fastest, expected[element]);
        }
        surprises.forEach((element, speed) -> expected[element] = Math.max(expected[element], speed));
        double slowest = fastest > 0 ? (linear ? SLOWEST : SLOWEST_NONLINEAR) * fastest : standstill;
        Arrays.setAll(expected, element -> Math.max(expected[element], slowest));
    }

    /** Expects also the waves that can arrive during a slab of this height. */
    void foresee(double height) {
        toVertices();
        double fall = 1 / (FORESIGHT * height);
        boolean changed = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && changed; sweep++) {
            changed = sweep == 0;
            for (int k = 0; k < expected.length; k++) {
                int element = sweep % 2 == 0 ? k : expected.length - 1 - k;
                double felt = around(element) - fall * widths[element];
                for (int corner = 0; corner <= mesh.dimension(); corner++) {
                    int vertex = mesh.vertex(element, corner);
                    if (felt > atVertices[vertex]) {
                        changed |= felt > 1.01 * atVertices[vertex];
                        atVertices[vertex] = felt;
                    }
                }
            }
        }
        Arrays.setAll(expected, this::around);
    }

    private void toVertices() {
        Arrays.fill(atVertices, 0);
        for (int element = 0; element < expected.length; element++) {
            for (int corner = 0; corner <= mesh.dimension(); corner++) {
                int vertex = mesh.vertex(element, corner);
                atVertices[vertex] = Math.max(atVertices[vertex], expected[element]);
            }
        }
    }

    private double around(int element) {
        double speed = 0;
        for (int corner = 0; corner <= mesh.dimension(); corner++) {
            speed = Math.max(speed, atVertices[mesh.vertex(element, corner)]);
        }
        return speed;
    }
}
