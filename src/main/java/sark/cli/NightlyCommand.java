package sark.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import sark.bench.Revision;
import sark.cluster.Cluster;
import sark.nightly.Budget;
import sark.nightly.Nightly;
import sark.nightly.NightlyBenchmarks;
import sark.study.suite.LevelCap;
import sark.study.suite.Suite;

@Command(
        name = "nightly",
        description = "Certifies the catalogue, runs studies and benchmarks, and compares them with earlier nights.",
        sortOptions = false,
        footer =
                "%nExamples:%n  sark nightly%n  sark nightly paper --budget 4h --profile full%n  sark nightly --accept")
final class NightlyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "STUDY",
            description = "As for sark run. Default: the sets quick, shocks, gallery and curved.")
    private List<Path> studies = List.of(
            Path.of("studies", "quick"),
            Path.of("studies", "shocks"),
            Path.of("studies", "gallery"),
            Path.of("studies", "curved"));

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Keeps the runs, the history and the dashboard. Default: reports/nightly.")
    private Path out = Path.of("reports", "nightly");

    @Option(names = "--budget", paramLabel = "TIME", description = "Such as 30m or 4h. Default: no limit.")
    private String budget;

    @Option(names = "--accept", description = "Run nothing, and accept the errors, rates and speed of the last run.")
    private boolean accept;

    @Option(
            names = "--baseline",
            paramLabel = "FILE",
            description = "A baseline that only --accept changes. Default: baseline.json in DIR.")
    private Path baseline;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for each run. Default: every core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--max-level", paramLabel = "[STUDY=]N", description = "Leave out finer meshes.")
    private List<String> maxLevels = new ArrayList<>();

    @Option(names = "--no-benchmarks", description = "Leave out the benchmarks.")
    private boolean noBenchmarks;

    @Mixin
    private BenchOptions bench;

    @Mixin
    private Threshold threshold;

    @Mixin
    private SlurmOptions slurm;

    @Mixin
    private AllowCommands commands;

    @Override
    public Integer call() {
        PrintWriter results = spec.commandLine().getOut();
        Nightly nightly = new Nightly(out, baseline, spec.commandLine().getErr());
        if (accept) {
            results.println(nightly.accept());
            return 0;
        }
        Usage.within("--threads", threads, 1, 1024);
        Budget time = budget == null ? Budget.unlimited() : Budget.parse(budget);
        Optional<Cluster> cluster = slurm.cluster(studies, maxLevels, threads);
        Suite suite = Suite.load(studies, LevelCap.parse(maxLevels));
        commands.check(suite);
        Optional<NightlyBenchmarks> benchmarks = noBenchmarks
                ? Optional.empty()
                : Optional.of(new NightlyBenchmarks(
                        Revision.current(), bench.filter(), bench.profile(), threshold.fraction()));
        return nightly.run(new Nightly.Plan(suite, threads, time, benchmarks, cluster), results)
                .exitStatus();
    }
}
