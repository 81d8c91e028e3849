package sark.problem;

import java.util.Arrays;
import java.util.stream.IntStream;
import sark.expr.Vec;
import sark.law.Law;
import sark.law.Laws;
import sark.mesh.Mesh;

/** Finds out whether a user's problem has a jump, in its initial data or in its exact solution at the end time. */
public final class Jumps {

    /** The search runs on a mesh of at least this many elements, and in at most about {@link #MOST} of them. */
    private static final int FEWEST = 500;

    private static final int MOST = 20_000;

    /** A jump is at least this share of its variable's range, and of {@link #ROUND_OFF} times its size. */
    private static final double SHARE = 1e-4;

    private static final double ROUND_OFF = 1e-6;

    /** A difference that outlasts this many halvings of its interval is a jump, and no steep slope. */
    private static final int HALVINGS = 36;

    /** How far inside an element its facet is sampled. */
    private static final double INSET = 1e-10;

    private final Mesh mesh;
    private final Field field;

    /** Whether regions differ in material. A smooth wave then jumps between them, as its tangential velocity does. */
    private final boolean interfaces;

    private final int stride;
    private final double[] least;

    private Jumps(Mesh mesh, Law law, Field field, Coupling coupling) {
        int variables = law.variables().size();
        interfaces = Laws.variesByRegion(law);
        this.mesh = mesh;
        this.field = field;
        stride = 1 + mesh.elementCount() / MOST;
        least = new double[variables];
        double[] low = at(Places.centre(mesh, 0));
        double[] high = low.clone();
        for (int element = 0; element < mesh.elementCount(); element += stride) {
            double[] values = at(Places.centre(mesh, element));
            Arrays.setAll(low, c -> Math.min(low[c], values[c]));
            Arrays.setAll(high, c -> Math.max(high[c], values[c]));
        }
        double[] sizes = coupling.sizes(IntStream.range(0, variables)
                .mapToDouble(c -> Math.max(high[c], -low[c]))
                .toArray());
        Arrays.setAll(least, c -> SHARE * Math.max(high[c] - low[c], ROUND_OFF * sizes[c]));
    }

    /** Searches a definition whose parts are all set. */
    public static boolean in(Definition definition) {

        Mesh mesh = definition.meshes.sketch();
        while (mesh.elementCount() < FEWEST) {
            mesh = mesh.refine();
        }
        Vec source =
                definition.source.isEmpty() ? Vec.filled(definition.initial.size(), 0) : new Vec(definition.source);
        Coupling coupling =
                Coupling.at(definition.law, definition.initial, source, new Samples(mesh, definition.endTime), false);
        return new Jumps(mesh, definition.law, Field.of(definition.initial.entries(), 0), coupling).found()
                || definition.exact != null
                        && new Jumps(mesh, definition.law, definition.exact.apply(definition.endTime), coupling)
                                .found();
    }

    /** Looks from each element's centre to its facets, and across those: a periodic side can have a jump too. */
    private boolean found() {
        for (int element = 0; element < mesh.elementCount(); element += stride) {
            for (int facet = 0; facet <= mesh.dimension(); facet++) {
                double[] near = nearFacet(element, facet);
                if (between(Places.centre(mesh, element), near)) {
                    return true;
                }
                int other = mesh.neighbour(element, facet);
                boolean alike = other >= 0 && !(interfaces && mesh.region(other) != mesh.region(element));
                for (int back = 0; alike && back <= mesh.dimension(); back++) {
                    if (mesh.neighbour(other, back) == element && excess(at(near), at(nearFacet(other, back))) > 1) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Bisects toward the larger difference. A smooth one soon falls below the least jump. */
    private boolean between(double[] from, double[] to) {
        double[][] ends = {from, to};
        double[][] values = {at(from), at(to)};
        for (int k = 0; k < HALVINGS && excess(values[0], values[1]) > 1; k++) {
            double[] middle = new double[from.length];
            Arrays.setAll(middle, axis -> (ends[0][axis] + ends[1][axis]) / 2);
            double[] value = at(middle);
            int moved = excess(values[0], value) > excess(value, values[1]) ? 1 : 0;
            ends[moved] = middle;
            values[moved] = value;
        }
        return excess(values[0], values[1]) > 1;
    }

    /** The largest difference of two states, in units of the least jump. */
    private double excess(double[] a, double[] b) {
        double excess = 0;
        for (int c = 0; c < a.length; c++) {
            excess = Math.max(excess, least[c] == 0 ? 0 : Math.abs(a[c] - b[c]) / least[c]);
        }
        return excess;
    }

    private double[] nearFacet(int element, int facet) {
        double[] barycentric = new double[mesh.dimension() + 1];
        Arrays.fill(barycentric, (1 - INSET) / mesh.dimension());
        barycentric[facet] = INSET;
        return Places.at(mesh, element, barycentric);
    }

    private double[] at(double[] x) {
        double[] values = new double[least.length];
        field.atPlace(x, values);
        return values;
    }
}
