package sark.vtk;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sark.mesh.Mesh;
import sark.tent.Patches;
import sark.tent.Slab;

/**
 * Writes the tents of a slab for VTK, with time as the last axis. Over one element a tent is one simplex: the element
 * on the old front, and the top of the pole. A curved element is cut into small simplices, whose corners rise one by one.
 */
public final class TentGrid {
    private final Mesh mesh;
    private final double[] front;
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final Lattice whole;
    private final Lattice cut;

    private TentGrid(Mesh mesh) {
        this.mesh = mesh;
        this.front = new double[mesh.vertexCount()];
        whole = new Lattice(mesh.dimension(), 1);
        cut = new Lattice(mesh.dimension(), mesh.order());
    }

    public static void write(Path file, Mesh mesh, Slab slab) {
        new TentGrid(mesh).grid(slab).write(file);
    }

    private Vtu grid(Slab slab) {
        Patches patches = new Patches(mesh);
        DoubleStream.Builder tents = DoubleStream.builder();
        DoubleStream.Builder layers = DoubleStream.builder();
        int layer = 0;
        for (int tent = 0; tent < slab.tentCount(); tent++) {
            while (tent >= slab.layerStart(layer + 1)) {
                layer++;
            }
            int pole = slab.pole(tent);
            for (int member = 0; member < patches.size(pole); member++) {
                int added = addElement(patches.element(patches.first(pole) + member), pole, slab.top(tent));
                for (int k = 0; k < added; k++) {
                    tents.add(tent);
                    layers.add(layer);
                }
            }
            front[pole] = slab.top(tent);
        }
        double[] all = points.build().toArray();
        Map<String, double[]> cellData = new TreeMap<>(
                Map.of("tent", tents.build().toArray(), "layer", layers.build().toArray()));
        return new Vtu(
                mesh.dimension() + 2, all, IntStream.range(0, all.length / 3).toArray(), Map.of(), cellData);
    }

    /** Adds a tent's part over an element, and returns the number of its simplices. */
    private int addElement(int element, int pole, double top) {
        Lattice lattice = mesh.isCurved(element) ? cut : whole;
        List<double[]> nodes = lattice.points();
        int added = 0;
        for (int[] cell : lattice.cells()) {
            for (int rising = 0; rising < cell.length; rising++) {
                if (share(element, pole, nodes.get(cell[rising])) == 0) {
                    continue;
                }
                for (int k = 0; k <= cell.length; k++) {
                    // The corners before the rising one have risen, and it comes twice.
                    boolean risen = k < rising || k == rising + 1;
                    addPoint(element, nodes.get(cell[k > rising ? k - 1 : k]), pole, risen ? top : front[pole]);
                }
                added++;
            }
        }
        return added;
    }

    private double share(int element, int pole, double[] barycentric) {
        return IntStream.range(0, barycentric.length)
                .filter(corner -> mesh.vertex(element, corner) == pole)
                .mapToDouble(corner -> barycentric[corner])
                .sum();
    }

    private void addPoint(int element, double[] barycentric, int pole, double poleTime) {
        double[] x = new double[3];
        mesh.point(element, barycentric, x);
        for (int corner = 0; corner < barycentric.length; corner++) {
            int vertex = mesh.vertex(element, corner);
            x[mesh.dimension()] += barycentric[corner] * (vertex == pole ? poleTime : front[vertex]);
        }
        Arrays.stream(x).forEach(points::add);
    }
}
