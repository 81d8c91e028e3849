package sark.study.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.law.Energies;
import sark.mesh.PointLocator;
import sark.problem.Problem;

/**
 * What a simulation is asked to write.
 *
 * @param snapshots the number of equal time intervals in the series; 0 for no series
 * @param tents whether to export the tents of a slab
 * @param energy whether to measure the energy at the start and at the end
 */
record Outputs(List<double[]> probes, int snapshots, boolean tents, boolean energy) {
    private static final int MAX_PROBES = 10_000;
    private static final int MAX_SNAPSHOTS = 9_999;

    static Outputs read(TomlSection toml, Problem problem, int level) {
        boolean tents = toml.bool("tents", false);
        if (tents && problem.dimension() == 3) {
            throw toml.error("tents", "tents over a 3D mesh are four-dimensional, which VTK cannot hold; use 1D or 2D");
        }
        Optional<TomlItem> energy =
                toml.find("expect").flatMap(item -> item.section().find("max_energy_growth"));
        if (energy.isPresent() && Energies.of(problem.law()).isEmpty()) {
            throw energy.orElseThrow()
                    .error("the law has no energy that it keeps: that needs a linear law"
                            + " with a constant flux that some units make symmetric, such as wave or maxwell");
        }
        return new Outputs(
                probes(toml, problem, level),
                toml.integer("snapshots", 0, MAX_SNAPSHOTS, 0),
                tents,
                energy.isPresent());
    }

    private static List<double[]> probes(TomlSection toml, Problem problem, int level) {
        List<TomlItem> points =
                new ArrayList<>(toml.find("probes").map(TomlItem::list).orElse(List.of()));
        ExpectedValue.entries(toml).forEach(entry -> points.add(entry.item("at")));
        if (points.isEmpty()) {
            return List.of();
        }
        if (points.size() > MAX_PROBES) {
            throw toml.error(toml.has("probes") ? "probes" : "expect", "expected at most " + MAX_PROBES + " probes");
        }
        int d = problem.dimension();
        PointLocator locator = new PointLocator(problem.meshes().shape(level));
        return points.stream()
                .map(item -> {
                    double[] point = item.oneOrMany().stream()
                            .mapToDouble(TomlItem::number)
                            .toArray();
                    if (point.length != d) {
                        throw item.error("expected a list of " + d + " coordinates, found " + point.length);
                    }
                    if (locator.locate(point, new double[d + 1]) < 0) {
                        throw item.error(
                                "this point lies outside the mesh; a probe must lie inside or on the boundary");
                    }
                    return point;
                })
                .toList();
    }
}
