package sark.bench.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import sark.scheme.Solution;
import sark.solver.Solver;

/** Whole solves to a short end time: set-up, pitching, the projection of the data, and every tent. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class Solves {
    private Case chosen;

    /** A fork builds only its own case, so that the others do not colour what the compiler sees. */
    @Setup
    public void prepare(BenchmarkParams params) {
        String name = params.getBenchmark();
        chosen = switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "burgers1d" -> Case.of("burgers-gaussian", 640, 0.02, 2, 8);
            case "advection2d" -> Case.of("advection-2d", 32, 0.05, 3, 4);
            case "euler2d" -> Case.of("euler-pulse", 40, 0.01, 2, 8);
            case "wave3d" -> Case.of("wave-3d", 8, 0.05, 2, 2);
            case "disk" -> Case.soundIn("disk-3.msh", 2, 0.008);
            case "polygon" -> Case.soundIn("polygon-3.msh", 2, 0.008);
            default -> throw new IllegalArgumentException(name);
        };
    }

    @Benchmark
    public Solution burgers1d(Work work) {
        return solve(work);
    }

    @Benchmark
    public Solution advection2d(Work work) {
        return solve(work);
    }

    @Benchmark
    public Solution euler2d(Work work) {
        return solve(work);
    }

    @Benchmark
    public Solution wave3d(Work work) {
        return solve(work);
    }

    @Benchmark
    public Solution disk(Work work) {
        return solve(work);
    }

    /** The disk's elements with straight sides: the two differ by the cost of curved tents. */
    @Benchmark
    public Solution polygon(Work work) {
        return solve(work);
    }

    private Solution solve(Work work) {
        try (Solver solver = new Solver(chosen.problem(), chosen.settings())) {
            Solution solution = solver.run(fraction -> {});
            work.elementStages += solver.elementStages();
            return solution;
        }
    }
}
