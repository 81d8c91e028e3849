package sark.study.simulation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import sark.problem.Problem;
import sark.solver.Settings;
import sark.solver.Snapshot;
import sark.study.Estimate;
import sark.study.Run;
import sark.study.RunContext;
import sark.study.solve.Cost;
import sark.study.solve.RunKey;

/** The one run of a simulation. Checkpoints do not change its result, so their interval is not in its key. */
record SimulationRun(Problem problem, int level, Settings settings, Outputs outputs, double checkpointSeconds)
        implements Run {
    /** The sampled values, the points and the cells of a VTK file, for each unknown. */
    private static final double OUTPUT_BYTES = 24;

    private static final double OUTPUT_SECONDS = 1e-6;

    @Override
    public String id() {
        return "simulation";
    }

    @Override
    public Map<String, String> key() {
        Map<String, String> key = RunKey.of(problem, level, settings);
        key.put("kind", "simulation");
        key.put("probes", Arrays.deepToString(outputs.probes().toArray()));
        key.put("snapshots", Integer.toString(outputs.snapshots()));
        key.put("tents", Boolean.toString(outputs.tents()));
        if (outputs.energy()) {
            key.put("energy", "true");
        }
        return key;
    }

    @Override
    public Estimate estimate() {
        double unknowns = Cost.unknowns(problem, level, settings.degree());
        double samples = unknowns * (1 + 4.0 / problem.variables().size());
        return Cost.of(problem, level, settings)
                .plus(new Estimate(
                        1 + (1 + outputs.snapshots()) * samples * OUTPUT_SECONDS, (long) (samples * OUTPUT_BYTES)));
    }

    /** Why this run cannot go on from a state, as far as the state and the outputs in its folder show. */
    Optional<String> misfit(Snapshot state, Path folder) {
        long elements = problem.elementCount(level);
        if (state.state().length != Cost.unknowns(problem, level, settings.degree())
                || state.supplied().length != elements * problem.variables().size()) {
            return Optional.of("it differs in problem, level or degree");
        }
        if (state.viscosity().length != (settings.shockCapturing() ? elements : 0)) {
            return Optional.of("it differs in shock_capturing");
        }
        if (settings.cMaxIsNumber() && state.cMax() != settings.cMax()) {
            return Optional.of("it has c_max = " + state.cMax());
        }
        double time = problem.endTime() * state.done();

        boolean seriesFits = new TimeSeries(outputs.snapshots(), problem.endTime(), folder::resolve).reaches(time);
        return seriesFits ? Optional.empty() : Optional.of("it differs in snapshots, or some of them are missing");
    }

    @Override
    public Summary execute(RunContext context) {
        return new Simulation(this, context).execute();
    }
}
