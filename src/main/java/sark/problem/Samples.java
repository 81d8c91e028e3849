package sark.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import sark.expr.Expr;
import sark.expr.Formula;
import sark.expr.Vec;
import sark.io.Spelling;
import sark.mesh.Mesh;

/** Fixed pseudo-random points of a problem's spacetime, at which a user's formulas are tried before a run. */
public final class Samples {
    private static final int COUNT = 1000;

    private final Vec coordinates;
    private final List<double[]> points = new ArrayList<>();
    private final List<List<String>> regions;
    private final double endTime;

    /** The largest value of a formula, and where it is taken. Any value that is not finite counts as largest. */
    record Peak(double value, String place) {}

    public Samples(Mesh mesh, double endTime) {
        this.endTime = endTime;
        int dimension = mesh.dimension();
        coordinates = Vec.place(dimension).append(Expr.TIME);
        regions = mesh.regions();
        // However small a region is, it has one of the first samples.
        List<Integer> firsts = Places.oneInEachRegion(mesh);
        Random random = new Random(1);
        for (int i = 0; i < COUNT; i++) {
            double[] weights =
                    random.doubles(dimension + 1).map(u -> -Math.log1p(-u)).toArray();
            double sum = Arrays.stream(weights).sum();
            int element = random.nextInt(mesh.elementCount());
            double[] point = Arrays.copyOf(
                    Places.at(
                            mesh,
                            firsts.size() > 1 && i < firsts.size() ? firsts.get(i) : element,
                            Arrays.stream(weights).map(w -> w / sum).toArray()),
                    dimension + 2);
            point[dimension + 1] = endTime * random.nextDouble();
            points.add(point);
        }
    }

    double endTime() {
        return endTime;
    }

    /** The formulas' values at each sample. */
    public List<double[]> values(Vec formulas) {
        return points.stream()
                .map(Formula.of(formulas.entries(), coordinates.entries())::evaluate)
                .toList();
    }

    Peak peak(Expr formula) {
        List<double[]> values = values(Vec.of(formula));
        int best = 0;
        for (int i = 1; i < COUNT && Double.isFinite(values.get(best)[0]); i++) {
            best = Double.isFinite(values.get(i)[0]) && values.get(i)[0] <= values.get(best)[0] ? best : i;
        }
        return new Peak(values.get(best)[0], place(best, formula.variables().contains("t")));
    }

    /** A sample's coordinates, for a message. */
    String place(int sample, boolean withTime) {
        StringJoiner place = new StringJoiner(", ");
        double[] point = points.get(sample);
        int region = point.length - 2;
        for (int k = 0; k < point.length - (withTime ? 0 : 1); k++) {
            if (k != region) {
                place.add(String.format(
                        Locale.ROOT, "%s = %.4g", coordinates.get(k).name(), point[k]));
            }
        }
        List<String> names = regions.size() > 1 ? regions.get((int) point[region]) : List.of();
        return place + (names.isEmpty() ? "" : " in " + Spelling.quote(names.get(0)));
    }
}
