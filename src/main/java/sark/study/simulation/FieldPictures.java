package sark.study.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sark.io.Format;
import sark.law.Laws;
import sark.mesh.Mesh;
import sark.mesh.PointLocator;
import sark.problem.Problem;
import sark.scheme.Solution;
import sark.study.RunContext;
import sark.study.findings.Picture;

/** Pictures of a 2D solution, or of a 3D one on a plane of constant z. Every pixel evaluates the polynomials. */
final class FieldPictures {
    private static final double PIXELS = 360_000;
    private static final int LONGEST_SIDE = 1200;

    /** Near the middle, but on no structured mesh's facets. */
    private static final double PLANE = 0.4219;

    private final Problem problem;
    private final Solution solution;
    private final int width;
    private final String place;

    /** For each variable and then the viscosity, the pixels by rows from the top; NaN outside the mesh. */
    private final float[][] rasters;

    FieldPictures(Problem problem, Solution solution, PointLocator locator) {
        this.problem = problem;
        this.solution = solution;
        Mesh mesh = solution.mesh();
        double[] corner = {mesh.lower(0), mesh.upper(1)};
        double[] extent = {mesh.upper(0) - corner[0], corner[1] - mesh.lower(1)};
        double pixel =
                Math.max(Math.sqrt(extent[0] * extent[1] / PIXELS), Math.max(extent[0], extent[1]) / LONGEST_SIDE);
        width = (int) Math.max(1, Math.round(extent[0] / pixel));
        int height = (int) Math.max(1, Math.round(extent[1] / pixel));
        double[] x = new double[mesh.dimension()];
        if (x.length == 3) {
            x[2] = mesh.lower(2) + PLANE * (mesh.upper(2) - mesh.lower(2));
        }
        place = "x from " + Format.GENERAL.of(corner[0]) + " to " + Format.GENERAL.of(mesh.upper(0)) + ", y from "
                + Format.GENERAL.of(mesh.lower(1)) + " to " + Format.GENERAL.of(corner[1])
                + (x.length == 3 ? ", z = " + Format.GENERAL.of(x[2]) : "");
        rasters = new float[problem.variables().size() + 1][width * height];
        for (int index = 0; index < width * height; index++) {
            x[0] = corner[0] + extent[0] * (index % width + 0.5) / width;
            x[1] = corner[1] - extent[1] * (Math.floorDiv(index, width) + 0.5) / height;
            sample(locator, x, index);
        }
    }

    /** Writes one picture for each variable. For a gas, log density leads, as it shows weak and strong shocks alike. */
    List<Picture> write(RunContext context, boolean withViscosity) {
        List<Picture> pictures = new ArrayList<>();
        List<String> variables = problem.variables();
        for (int v = 0; v < variables.size(); v++) {
            pictures.add(
                    picture(context, "field-" + (v + 1), isDensity(v) ? "log density" : variables.get(v), rasters[v]));
        }
        if (withViscosity) {
            pictures.add(1, picture(context, "field-viscosity", "entropy viscosity", rasters[variables.size()]));
        }
        return pictures;
    }

    private void sample(PointLocator locator, double[] x, int index) {
        double[] barycentric = new double[x.length + 1];
        double[] values = new double[rasters.length - 1];
        int element = locator.holder(x, barycentric);
        if (element < 0) {
            Arrays.fill(values, Double.NaN);
        } else {
            solution.evaluate(element, barycentric, values);
        }
        for (int v = 0; v < values.length; v++) {
            rasters[v][index] = (float) (isDensity(v) ? Math.log(values[v]) : values[v]);
        }
        rasters[values.length][index] = element < 0 ? Float.NaN : (float) solution.viscosity(element);
    }

    private Picture picture(RunContext context, String file, String name, float[] raster) {
        HeatMap map = new HeatMap(raster, width);
        map.write(context.output(file + ".png"));
        return new Picture(
                name + " at t = " + Format.GENERAL.of(problem.endTime()),
                file + ".png",
                "From " + Format.GENERAL.of(map.low()) + " (dark) to " + Format.GENERAL.of(map.high())
                        + " (light), for " + place + ".");
    }

    private boolean isDensity(int variable) {
        return variable == 0 && Laws.asGas(problem.law()).isPresent();
    }
}
