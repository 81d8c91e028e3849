package sark.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import sark.mesh.Mesh;
import sark.solver.TentOperators.Tent;
import sark.tent.Patches;
import sark.tent.Slab;

/**
 * The tents of a study, sorted into shapes. Two tents have one shape when a shift, and a scaling of space and time
 * alike, take one to the other. A law with constant coefficients cannot tell them apart. Each tent with a curved element is a shape of its own.
 */
public final class Tents {
    /** Lengths and times are compared to this share of the tent's own. */
    private static final double GRAIN = 1e-10;

    private final Patches patches;
    private final Mesh mesh;
    private final Optional<Slab> slab;
    private final List<Shape> shapes = new ArrayList<>();
    private final int[] shapeOfTent;

    /** The first tent of a shape, with the front's time at each vertex of its patch. */
    private record Shape(int pole, int[] vertices, double[] times, double top) {}

    /** What is done with each tent of a slab. The tent's front is valid during the call only. */
    public interface Visitor {
        void visit(int index, Tent tent);
    }

    public Tents(Mesh mesh, Tent only) {
        this.mesh = mesh;
        patches = new Patches(mesh);
        slab = Optional.empty();
        shapeOfTent = new int[] {add(only)};
    }

    /**
     * @param uniform whether the law is the same everywhere; if it is not, each tent is a shape of its own
     */
    public Tents(Patches patches, Slab slab, boolean uniform) {
        this.patches = patches;
        this.slab = Optional.of(slab);
        mesh = patches.mesh();
        shapeOfTent = new int[slab.tentCount()];
        Map<List<String>, Integer> known = new HashMap<>();
        replay(
                slab,
                mesh,
                (index, tent) -> shapeOfTent[index] = uniform && !patches.isCurved(tent.pole())
                        ? known.computeIfAbsent(signature(tent), key -> add(tent))
                        : add(tent));
    }

    /** Takes a slab's tents in order. */
    public static void replay(Slab slab, Mesh mesh, Visitor visitor) {
        double[] front = new double[mesh.vertexCount()];
        for (int index = 0; index < slab.tentCount(); index++) {
            visitor.visit(index, new Tent(slab.pole(index), front, slab.top(index)));
            front[slab.pole(index)] = slab.top(index);
        }
    }

    private int add(Tent tent) {
        int[] vertices = members(tent.pole())
                .flatMap(member -> IntStream.rangeClosed(0, mesh.dimension())
                        .map(corner -> mesh.vertex(patches.element(member), corner)))
                .distinct()
                .toArray();
        double[] times = Arrays.stream(vertices)
                .mapToDouble(vertex -> tent.front()[vertex])
                .toArray();
        shapes.add(new Shape(tent.pole(), vertices, times, tent.top()));
        return shapes.size() - 1;
    }

    /** The elements as sets of corners, seen from the foot of the pole, so that no numbering enters. */
    private List<String> signature(Tent tent) {
        double length = members(tent.pole())
                .mapToDouble(member -> mesh.diameter(patches.element(member)))
                .max()
                .orElseThrow();
        double bottom = tent.front()[tent.pole()];
        double height = tent.top() - bottom;
        List<String> signature = new ArrayList<>();
        members(tent.pole()).forEach(member -> {
            int element = patches.element(member);
            String[] corners = new String[mesh.dimension()];
            for (int j = 1; j <= corners.length; j++) {
                int corner = patches.corner(member, j);
                StringBuilder text = new StringBuilder().append(Math.max(-1, patches.boundaryGroup(member, j)));
                for (int axis = 0; axis < mesh.dimension(); axis++) {
                    double step = mesh.coordinate(element, corner, axis)
                            - mesh.coordinate(element, patches.corner(member, 0), axis);
                    text.append(' ').append(rounded(step / length));
                }
                double time = tent.front()[mesh.vertex(element, corner)] - bottom;
                corners[j - 1] = text.append(' ').append(rounded(time / height)).toString();
            }
            Arrays.sort(corners);
            signature.add(String.join(",", corners));
        });
        signature.sort(null);
        signature.add(Double.toString(rounded(Math.log(height / length))));
        return signature;
    }

    private static double rounded(double value) {
        // Adding zero makes −0 into 0.
        return Math.rint(value / GRAIN) + 0.0;
    }

    public IntStream members(int pole) {
        return IntStream.range(patches.first(pole), patches.first(pole) + patches.size(pole));
    }

    public Patches patches() {
        return patches;
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Empty for a single tent. */
    public Optional<Slab> slab() {
        return slab;
    }

    public int count() {
        return shapeOfTent.length;
    }

    public int shapeCount() {
        return shapes.size();
    }

    public int shapeOf(int tent) {
        return shapeOfTent[tent];
    }

    /** The first tent of a shape. */
    public Tent example(int shape) {
        Shape first = shapes.get(shape);
        double[] front = new double[mesh.vertexCount()];
        for (int k = 0; k < first.vertices.length; k++) {
            front[first.vertices[k]] = first.times[k];
        }
        return new Tent(first.pole, front, first.top);
    }

    public double[] place(int pole) {
        int member = patches.first(pole);
        return Geometry.corner(mesh, patches.element(member), patches.corner(member, 0));
    }
}
