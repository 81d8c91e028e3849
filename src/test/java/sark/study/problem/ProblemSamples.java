package sark.study.problem;

import java.nio.file.Path;
import java.util.Map;
import sark.io.TomlSection;
import sark.problem.Problem;

/** Problem tables for tests. */
public final class ProblemSamples {
    static final Path FIXTURES = Path.of("src/test/resources/sark/mesh");

    public static final Map<String, String> TABLES =
            Map.of("plate", """
            [problem]
            law = "advection"
            velocity = [1, 0.5]
            mesh = "plate-41.msh"
            end_time = 0.25
            exact = ["sin(2*pi*(x - t)) * cos(2*pi*(y - t/2))"]
            boundary = { "left inlet" = "exact", default = "outflow" }
            """, "water", """
            [problem]
            law = "custom"
            variables = ["h", "q"]
            define = { gravity = 9.81, v = "q/h" }
            flux = [["q"], ["q*v + gravity*h^2/2"]]
            wave_speed = "abs(v) + sqrt(gravity*h)"
            mesh = { box = [[0, "2*pi"]], cells = [8], periodic = ["x"] }
            end_time = 1
            initial = ["2 + sin(x)", 0]
            """, "gas", """
            [problem]
            law = "euler"
            gamma = "5/3"
            mesh = { box = [0, 1], cells = 4, perturbation = 0.2, seed = 3 }
            end_time = 1
            exact = ["2 + x*t", 0, 5]
            manufactured = true
            boundary = { left = "wall", right = ["2 + t", 0, 5] }
            """, "lens", """
            [problem]
            law = "wave"
            density = { glass = 2.5, air = "1 + x" }
            numerical_flux = "upwind"
            mesh = "lens-22.msh"
            end_time = 1
            initial = ["besselj(0, 2.4*x)", 0, 0]
            boundary = { rim = "open", default = "wall" }
            """, "java", """
            [problem]
            law = "java"
            class = "sark.study.problem.TrafficFlow"
            mesh = { box = [0, 1], cells = 4 }
            end_time = 1
            exact = "(1 - x/(1 + t))/2"
            boundary = "exact"
            """, "named", """
            problem = { name = "burgers-gaussian", cells = 7, end_time = 0.15, shock_capturing = true }
            """);

    private ProblemSamples() {}

    public static Problem read(String text) {
        return ProblemReader.read(TomlSection.parse(text, "study.toml"), FIXTURES);
    }
}
