package sark.tent;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import sark.mesh.Mesh;

/**
 * Pitches tents. A vertex is raised when it is lower than all its neighbours, as far as a {@link Rule} says. Those that are
 * lowest at the same time form a layer. The tents do not depend on where one slab ends and the next begins.
 */
public final class Pitcher {
    private final Patches patches;
    private final VertexGraph graph;
    private final int vertexCount;

    /** Of two neighbours at one time, that of the lower rank rises first. So a flat front starts everywhere at once. */
    private final int[] ranks;

    /** The height and the substeps of each tent. */
    public interface Rule {
        /** How far the pole rises from the front, at most by {@code room}. */
        double rise(int pole, double[] front, double room);

        /** The substeps that the tent last asked about needs, before rounding up. */
        default double need() {
            return 0;
        }
    }

    public Pitcher(Patches patches) {
        this(patches, vertex -> false);
    }

    /** @param first the vertices that rise first from a flat front */
    public Pitcher(Patches patches, IntPredicate first) {
        this.patches = patches;
        graph = new VertexGraph(patches);
        vertexCount = patches.mesh().vertexCount();
        ranks = new int[vertexCount];
        Arrays.setAll(ranks, vertex -> graph.colours[vertex] - (first.test(vertex) ? vertexCount : 0));
    }

    /** The tents between two flat fronts this far apart, each as high as the slope 1/c_max allows. */
    public static Slab pitch(Mesh mesh, double cMax, double height) {
        return pitch(new Patches(mesh), cMax, height);
    }

    /** The same, on a mesh whose patches are known. */
    public static Slab pitch(Patches patches, double cMax, double height) {
        if (!(cMax > 0 && height > 0 && Double.isFinite(cMax * height))) {
            throw new IllegalArgumentException("c_max and the height must be positive, not " + cMax + " and " + height);
        }
        Causality causality = new Causality(patches);
        return new Pitcher(patches)
                .pitch(
                        new double[patches.mesh().vertexCount()],
                        height,
                        height,
                        (pole, front, room) -> causality.rise(pole, front, cMax));
    }

    /** The harmonic mean, over the vertices, of the height of a tent on a flat front. Later tents are up to twice that. */
    public static double flatTentHeight(Patches patches, double cMax) {
        double[] rises = new Causality(patches).flatRises();
        return rises.length / Arrays.stream(rises).map(rise -> cMax / rise).sum();
    }

    /**
     * The tents that take every vertex from a front to the horizon or beyond.
     *
     * @param ceiling the time of the next flat front, which cuts tents short; not below the horizon
     */
    public Slab pitch(double[] bottom, double horizon, double ceiling, Rule rule) {
        return new Pitching(bottom, horizon, ceiling, rule).slab();
    }

    private final class Pitching {
        private final double horizon;
        private final double ceiling;
        private final Rule rule;
        private final double[] front;
        private final int[] lowerNeighbours = new int[vertexCount];
        private int[] poles = new int[4 * vertexCount];
        private double[] tops = new double[poles.length];
        private float[] needs = new float[poles.length];
        private int count;

        Pitching(double[] bottom, double horizon, double ceiling, Rule rule) {
            this.front = bottom.clone();
            this.horizon = horizon;
            this.ceiling = ceiling;
            this.rule = rule;
        }

        Slab slab() {
            for (int vertex = 0; vertex < vertexCount; vertex++) {
                for (int k = graph.first[vertex]; k < graph.first[vertex + 1]; k++) {
                    lowerNeighbours[vertex] += below(graph.neighbours[k], vertex) ? 1 : 0;
                }
                queueIfLowest(vertex);
            }
            IntStream.Builder layerStarts = IntStream.builder().add(0);
            for (int start = 0, end = count; start < end; start = end, end = count) {
                // In the mesh's order, successive tents find their elements close together in memory.
                Arrays.sort(poles, start, end);
                boolean alike = true;
                for (int tent = start; tent < end; tent++) {
                    raise(tent);
                    alike &= kind(tent) == kind(start);
                }
                if (!alike) {
                    groupByKind(start, end);
                }
                layerStarts.add(end);
            }
            return new Slab(horizon, poles, tops, needs, layerStarts.build().toArray());
        }

        private void raise(int tent) {
            int pole = poles[tent];
            double room = ceiling - front[pole];
            double rise = rule.rise(pole, front, room);
            double top = rise < room ? Math.min(ceiling, front[pole] + rise) : ceiling;
            if (!(rise > 0 && top > front[pole])) {
                throw new IllegalStateException("a tent at vertex " + pole + " is lower than the rounding of its time");
            }
            front[pole] = top;
            tops[tent] = top;
            needs[tent] = (float) rule.need();
            for (int k = graph.first[pole]; k < graph.first[pole + 1]; k++) {
                int neighbour = graph.neighbours[k];
                if (below(neighbour, pole)) {
                    lowerNeighbours[pole]++;
                    lowerNeighbours[neighbour]--;
                    queueIfLowest(neighbour);
                }
            }
            queueIfLowest(pole);
        }

        /** Tents that are stepped together take the same substeps, and are all curved or all straight. */
        private int kind(int tent) {
            int substeps = Slab.whole(needs[tent]);
            return patches.isCurved(poles[tent]) ? -substeps : substeps;
        }

        private void groupByKind(int start, int end) {
            long[] order = new long[end - start];
            Arrays.setAll(order, k -> (long) -kind(start + k) << Integer.SIZE | k);
            Arrays.sort(order);
            int[] oldPoles = Arrays.copyOfRange(poles, start, end);
            double[] oldTops = Arrays.copyOfRange(tops, start, end);
            float[] oldNeeds = Arrays.copyOfRange(needs, start, end);
            for (int k = 0; k < order.length; k++) {
                poles[start + k] = oldPoles[(int) order[k]];
                tops[start + k] = oldTops[(int) order[k]];
                needs[start + k] = oldNeeds[(int) order[k]];
            }
        }

        private boolean below(int a, int b) {
            return front[a] < front[b] || front[a] == front[b] && ranks[a] < ranks[b];
        }

        private void queueIfLowest(int vertex) {
            if (lowerNeighbours[vertex] == 0 && front[vertex] < horizon) {
                if (count == poles.length) {
                    poles = Arrays.copyOf(poles, 2 * count);
                    tops = Arrays.copyOf(tops, poles.length);
                    needs = Arrays.copyOf(needs, poles.length);
                }
                poles[count++] = vertex;
            }
        }
    }
}
