package sark.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.bench.compare.BenchTables;
import sark.bench.compare.Comparison;
import sark.bench.compare.Measurement;
import sark.bench.compare.TimingFiles;
import sark.expr.Expr;
import sark.expr.Expressions;
import sark.expr.Intervals;
import sark.expr.Vec;
import sark.io.Json;
import sark.io.Resources;
import sark.io.TextFile;
import sark.mesh.Gmsh;
import sark.mesh.Mesh;
import sark.order.Certificate;
import sark.order.CertificateJson;
import sark.order.CertificateText;
import sark.order.Samples;
import sark.order.Verification;
import sark.order.Verifier;
import sark.problem.Problem;
import sark.rate.ExpectedRate;
import sark.rate.Verdict;
import sark.rate.table.ConvergenceTable;
import sark.rate.table.Hints;
import sark.report.RateReport;
import sark.study.external.PrintedSamples;
import sark.study.problem.ProblemSamples;
import sark.study.suite.LevelCap;
import sark.study.suite.Suite;
import sark.study.suite.Task;
import sark.tableau.Catalogue;
import sark.tableau.FormsTest;
import sark.tableau.Tableau;
import sark.tableau.TableauFile;

/** Every parser of a file that users bring. */
final class Targets {
    static final List<String> NAMES = List.of(
            "table", "layout", "printed", "tableau", "latex", "array", "json", "python", "matlab", "julia", "study",
            "problem", "formula", "mesh", "curved", "jmh");

    private Targets() {}

    static Target named(String name) {
        return switch (name) {
            case "table" -> table();
            case "layout" -> layout();
            case "printed" ->
                new Target(
                        bytes(PrintedSamples.OUTPUTS.stream()),
                        words("= , ; \n error \033[ m \\times ^ { } / e-"),
                        content -> PrintedSamples.read(new String(content, UTF_8)));
            case "tableau" -> tableau();
            case "latex" ->
                forms(
                        "tex",
                        "& \\\\ \\hline \\frac \\sqrt { } $ % \\begin{array} \\end{array} \\multicolumn{2}{c} \\def\\x{\\x} ^ \\gamma |");
            case "array" -> forms("txt|md|csv", "| --- \n \t , ; - + ( ) \u221A b # g=1");
            case "json" -> forms("json", "[ ] { } , : \" null NaN \"A\" \"alpha\" \"beta\" 1e999");
            case "python" -> forms("py", "[ ] ( ) { } , : = += ** \n \" ' # A b alpha beta np.zeros None .T if def -1");
            case "matlab" -> forms("m", "[ ] ( ) { } , ; : = ' ... % \n A b D end zeros reshape .^ case");
            case "julia" -> forms("jl", "[ ] ( ) { } , ; : = // ' #= \n A b @ \u221A end T zeros push!");
            case "study" -> study();
            case "problem" -> problem();
            case "formula" -> formula();
            case "mesh" -> mesh();
            case "curved" -> curved();
            case "jmh" -> jmh();
            default -> throw new IllegalArgumentException(name + " is none of " + NAMES);
        };
    }

    private static Target table() {
        Stream<String> samples = Stream.of(
                "method,h,error_l2,rate,status\na,0.4,6.4e-3,,ok\na,0.2,8e-4,3,ok\na,0.1,1e-4,3,ok\n"
                        + "a,0.05,1.25e-5,3,ok\nb,0.4,1,,ok\n",
                "Title\n# dofs  L2 error  order\n 16  1.0D-02\n 64  2.5D-03  2.0\n256  6.2D-04  2.0\n1024 1.0D-16 9\n",
                "level;value\n0;65,0\n1;17,0\n2;5,0\n3;2,0\n4;1,25\n",
                "$h$ & $e_u$ \\\\\n\\hline\n$1/8$ & $1.5 \\times 10^{-3}$ \\\\\n$2^{-4}$ & $3.7 \\times 10^{-4}$ \\\\\n");
        List<String> words = words("h n value error method Total \" \n ; | 1/0 2^-3 1e-16 #");
        return new Target(bytes(samples), words, content -> judge(content, new Hints(null, 2, List.of(), List.of())));
    }

    /** Tables as other programs print them, read with no hint: logs, JSON, Markdown, transposed and split tables. */
    private static Target layout() {
        List<byte[]> samples = words("box-table.txt trailer.txt rate-as-error.tex json.json spanning-header.txt"
                        + " split-header.txt transposed.md tecplot.dat key-value.log cell-format.md skipped-table.txt")
                .stream()
                .map(name -> Resources.bytes("sark/rate/tables/" + name))
                .toList();
        List<String> words =
                words("h dt N level error rate \" \n \t | & = : , [ ] { } ( ) --- null \\multicolumn{2}{c}");
        Target all = new Target(samples, words, content -> judge(content, Hints.NONE));
        return new Target(samples.stream().filter(all::reads).toList(), words, all.reader());
    }

    private static void judge(byte[] content, Hints hints) {
        ConvergenceTable table = ConvergenceTable.parse(TextFile.decode(content), "fuzz", hints);
        RateReport report = new RateReport(table, ExpectedRate.atLeast(1.8), 0);
        assertEquals(table.series().size(), report.json().size());
        assertNotEquals(Verdict.NONE, report.verdict());
        assertFalse(report.text().isEmpty() || report.latex().isEmpty());
        // Drawing takes far longer than the rest.
        assertTrue(Arrays.hashCode(content) % 30 != 0 || report.svg().contains("<svg"));
    }

    private static Target tableau() {
        Stream<String> samples = Stream.of(
                        Catalogue.tableau("sark3-heun"),
                        Catalogue.tableau("tent3"),
                        Samples.printed(Catalogue.tableau("sark4-wintersteiger"), 7),
                        Samples.published("gill"),
                        Samples.published("ralston4"),
                        Samples.published("bogacki-shampine"))
                .map(TableauFile::format)
                .flatMap(text -> Stream.of(text, text.replaceAll("\"([-\\d(][^\"]*)\"", "$1")));
        List<String> words = words("[ ] , \" ( ) / ^ \u2212 \u201C \u00A0 1e-300 1e14 2^300 1/0 sqrt 0.333333"
                + " 1e-300*1e-300 \nc=[0,1,1]\n \nembedded_order=9\n");
        return new Target(bytes(samples), words, content -> certify(Samples.parse(TextFile.decode(content))));
    }

    private static Target forms(String extensions, String words) {
        String origin = "fuzz." + extensions.split("\\|")[0];
        Stream<String> samples = FormsTest.forms().stream()
                .filter(form -> form.file().matches(".*\\.(" + extensions + ")")
                        && !form.outcome().startsWith("refused"))
                .map(FormsTest.Form::text);
        return new Target(
                bytes(samples), words(words), content -> certify(TableauFile.parse(TextFile.decode(content), origin)));
    }

    private static void certify(Tableau tableau) {
        assertEquals(tableau, Samples.parse(TableauFile.format(tableau)));
        Certificate certificate = Verifier.certify(tableau);
        assertTrue(!tableau.exact() || certificate.order() == certificate.taylorOrder());
        assertTrue(CertificateText.of(certificate, Integer.MAX_VALUE).startsWith(tableau.name()));
        try {
            CertificateJson.write(List.of(Verification.of("fuzz", certificate)), Writer.nullWriter());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Target study() {
        Stream<String> samples = Stream.of(
                        "sark/cli/convergence",
                        "sark/cli/stability",
                        "sark/cli/simulation",
                        "studies/quick/burgers",
                        "studies/quick/catalogue",
                        "studies/quick/stability",
                        "studies/quick/substeps",
                        "studies/shocks/sod")
                .map(name -> Resources.text(name + ".toml").replaceAll("(?s)notes = \"\"\".*?\"\"\"|#[^\n]*", ""));
        List<String> words = words("[] {} true \"\" levels substeps c_max sat2 rk4 sod max_rate 0.5");
        return new Target(bytes(samples), words, Targets::plan);
    }

    private static void plan(byte[] study) {
        try {
            Path file = Files.write(Files.createTempFile("study", ".toml"), study);
            try {
                for (Task task : Suite.load(List.of(file), LevelCap.NONE).tasks()) {
                    assertFalse(task.estimate().bytes() < 0, task.id());
                }
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Target problem() {
        List<String> words = words(
                "x t h [] {} \"\" true wave maxwell exact initial g entropy source transparent open glass air numerical_flux hllc");
        return new Target(bytes(ProblemSamples.TABLES.values().stream().sorted()), words, content -> {
            Problem problem = ProblemSamples.read(TextFile.decode(content));
            assertTrue(problem.elementCount(0) > 10_000 || problem.at(0).endTime() > 0);
        });
    }

    private static Target formula() {
        String sample = "if(0 < x <= 1 && x != .5, -x^2 / (1 + exp(2*pi*x)), max(1.5e-3, mod(x, 2)))";
        Stream<String> samples = Stream.of(sample, "besselj(2, 5.1*x) / bessely(-1, x + 1) + x^x");
        return new Target(bytes(samples), words("( ) , x sin if ^ - < || () besselj bessely"), content -> {
            Expr formula = Expressions.parse(TextFile.decode(content), "x");
            assertTrue(Set.of("x").containsAll(formula.variables()));
            List<Expr> x = Vec.position(1).entries();
            Intervals.Bounds bounds = new Intervals(List.of(formula), x).on(new double[] {0.25}, new double[] {2});
            assertFalse(bounds.lower()[0] > bounds.upper()[0]);
        });
    }

    private static Target mesh() {
        List<byte[]> samples = words("rod-22 rod-41 rod-22-bin-parametric rod-41-bin-parametric plate-22-parametric"
                        + " plate-41-all plate-22-bin plate-41-bin block-22 block-41 block-41-bin-parametric"
                        + " octant2-41 octant3-22-bin corner4-22 bearing2-22")
                .stream()
                .map(name -> Resources.bytes("sark/mesh/" + name + ".msh"))
                .toList();
        List<String> words = words("Nodes Elements Periodic EndNodes Affine $Entities \n \" 0.5");
        return new Target(
                samples,
                words,
                content -> assertTrue(Gmsh.read(content, "fuzz.msh").h() > 0));
    }

    private static Target curved() {
        List<byte[]> samples = words("lens-22 lens-41-bin lens-41-solid").stream()
                .map(name -> Resources.bytes("sark/mesh/" + name + ".msh"))
                .toList();
        return new Target(
                samples, words("Nodes Elements Periodic PhysicalNames \n \" 0.5 8 9 11 21 23 29 30"), content -> {
                    Mesh mesh = Gmsh.read(content, "fuzz.msh");
                    assertTrue(mesh.h() > 0);
                    assertTrue(IntStream.range(0, mesh.elementCount()).allMatch(element -> mesh.volume(element) > 0));
                    assertEquals(
                            mesh.elementCount() << mesh.dimension(),
                            mesh.refine().elementCount());
                });
    }

    private static Target jmh() {
        byte[] sample = Resources.bytes("sark/bench/every-mode.json");

        List<String> words = words("null [] {} true \"NaN\" ops rawData score params s");
        List<byte[]> samples = new ArrayList<>(List.of(sample));
        Stream.of("google-1.7", "pytest-3", "hyperfine-1.15-old")
                .forEach(name -> samples.add(Resources.bytes("sark/bench/written/" + name + ".json")));
        List<Measurement> intact =
                samples.stream().flatMap(one -> measurements(one).stream()).toList();
        return new Target(samples, words, content -> {
            Comparison comparison = Comparison.of(intact, measurements(content), 0.05);
            assertEquals(
                    BenchTables.of(comparison).rows().size(),
                    BenchTables.json(comparison).size());
        });
    }

    private static List<Measurement> measurements(byte[] content) {
        return TimingFiles.of(Json.parse(TextFile.decode(content), "fuzz", JsonNode.class), "fuzz");
    }

    private static List<byte[]> bytes(Stream<String> texts) {
        return texts.map(text -> text.getBytes(UTF_8)).toList();
    }

    private static List<String> words(String spaced) {
        return List.of(spaced.split(" "));
    }
}
