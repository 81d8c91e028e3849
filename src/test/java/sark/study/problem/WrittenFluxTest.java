package sark.study.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sark.io.TextFile;

/** A custom law's own flux and wall. */
class WrittenFluxTest {
    private static final String WATER = TextFile.read(Path.of("studies/examples/own-flux.toml"));

    /** A standing wave in 2D that starts from rest, with Rusanov's flux times s. */
    private static final String SOUND = """
            law = "custom"
            variables = ["a", "b", "p"]
            flux = [["p", 0], [0, "p"], ["a", "b"]]
            wave_speed = 1
            define = { s = 1, vn = "a*nx + b*ny", w = "sqrt(2)*pi*t" }
            numerical_flux = ["(p_L + p_R)*nx/2 + s*(a_L - a_R)/2", "(p_L + p_R)*ny/2 + s*(b_L - b_R)/2", "(vn_L + vn_R)/2 + s*(p_L - p_R)/2"]
            wall = ["a - 2*vn*nx", "b - 2*vn*ny", "p"]
            mesh = { box = [[0, 1], [0, 1]], cells = 4 }
            end_time = 0.5
            exact = ["sin(pi*x)*cos(pi*y)*sin(w)/sqrt(2)", "cos(pi*x)*sin(pi*y)*sin(w)/sqrt(2)", "cos(pi*x)*cos(pi*y)*cos(w)"]
            boundary = "wall"
            """;

    @TempDir
    Path folder;

    private static String changed(String text, String from, String to) {
        assertTrue(text.contains(from), from);
        return text.replace(from, to);
    }

    private Simulated sound(String from, String to) {
        return Simulated.problem(folder, "[]", changed(SOUND, from, to));
    }

    private static void refused(Simulated study, String words) {
        assertEquals(2, study.says(words).run().status());
    }

    private static double error(Simulated study) {
        assertEquals(0, study.run().status(), study.run().toString());
        return study.folder().last("error_l2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fast*push_L*nx          | fast*push_L                     | not consistent
            (q_R - q_L))            | (q_R - q_L) + 1e-4*q_L*q_R*nx)  | not consistent
            fast*slow*(h_R - h_L)   | fast*(v_L*nx - c_L)*(h_R - h_L) | not conservative
            (q_R - q_L))            | (q_R - q_L)*(1 + 1e-6*h_L))     | not conservative
            (h_R - h_L))            | (h_R - h_L)^3/(q_R - q_L)^2)    | no finite value
            fast*q_L*nx             | fast*q*nx                       | numerical_flux[1]
            v = "q/h"               | h_L = 1                         | "h_L" is taken
            ["h", "-q"]             | ["h", "0"]                      | no mirror
            ["h", "-q"]             | ["h", "q"]                      | leaves every state
            wall = ["h", "-q"]      | ''                              | with the key wall
            """)
    void aPlantedFaultIsRefusedBeforeTheRun(String right, String wrong, String words) {
        refused(Simulated.study(folder, changed(WATER, right, wrong)), words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (vn_L + vn_R)/2 | (a_L + a_R)*nx/2  | not consistent
            s*(b_L - b_R)   | s*(b_L - b_R)*ny  | not conservative
            b - 2*vn*ny     | b - vn*ny         | no mirror
            ny", "p"]       | ny", "1 - p"]     | must be linear
            """)
    void soIsOneInTheSecondDirection(String right, String wrong, String words) {
        refused(sound(right, wrong), words);
    }

    @Test
    void aMisspeltSideListsOnlyNamesThatCanBeTyped() {
        Simulated.study(folder, changed(WATER, "fast*q_L", "fast*q_l"))
                .says("did you mean \"q_L\"")
                .neverSays("region#");
    }

    @Test
    void aSlipIsFoundInAVariableThatTheDataLeaveAtZero() {
        String still = SOUND.replaceAll("exact = .*", "initial = [0, 0, 'x']");
        refused(Simulated.problem(folder, "[]", changed(still, "(vn_L + vn_R)/2", "(vn_L + vn_R)")), "not consistent");
    }

    @Test
    void rusanovsFluxAsFormulasIsTheNamedOne() {
        double written = error(sound("s = 1", "s = 1").says("at up to 1"));
        String named = SOUND.replaceAll("numerical_flux = .*", "numerical_flux = 'rusanov'");
        assertEquals(written, error(Simulated.problem(folder, "[]", named)), 1e-9 * written);
        assertNotEquals(
                written, error(Simulated.problem(folder, "[]", changed(named, "rusanov", "upwind"))), 1e-3 * written);
    }

    @ParameterizedTest
    @CsvSource({"tents", "global"})
    @Tag("system")
    void defaultStepsFollowAVeryDissipativeFlux(String stepping) {
        Simulated run = Simulated.study(
                folder,
                "kind = 'simulation'\ndegree = 2\nstepping = '" + stepping + "'\n[problem]\n"
                        + changed(SOUND, "s = 1", "s = 30"));
        assertTrue(error(run.says("at up to 30").neverSays("again")) < 0.02, run.toString());
    }

    @Test
    void aFluxThatDampsWhereTheWavesRestSetsTheSteps() {
        Simulated.problem(folder, "[[0.1], [0.9]]", """
                law = "custom"
                variables = "u"
                flux = "u^2/2"
                wave_speed = "abs(u)"
                numerical_flux = "(u_L^2 + u_R^2)*nx/4 + 5*(u_L - u_R)"
                mesh = { box = [0, 1], cells = 20 }
                end_time = 1
                exact = "(x - 0.1)/(1 + t)"
                boundary = "exact"
                """).isRight(1e-4, 0, 0.4);
    }

    @Test
    void roesFluxWithoutAnEntropyFixCannotPass() {
        String fan = """
        law = "custom"
        variables = "u"
        flux = "u^2/2"
        wave_speed = "abs(u)"
        numerical_flux = "(u_L^2 + u_R^2)*nx/4 + abs(u_L + u_R)/4*(u_L - u_R)"
        mesh = { box = [0, 1], cells = 50 }
        end_time = 0.3
        initial = "if(x < 0.5, -1, 1)"
        boundary = "initial"
        shock_capturing = true
        """;
        Simulated.problem(folder, "[]", fan).isStopped().says("entropy fix");
        Simulated.problem(folder, "[[0.65]]", changed(fan, "abs(u_L + u_R)/4", "max(abs(u_L), abs(u_R))/2"))
                .isRight(0.03, 0.5);
    }

    @Test
    void norCanItInARunTooShortForAFanToShow() {
        String fan = """
                law = "custom"
                variables = "u"
                flux = [["u^2/2", 0]]
                wave_speed = "abs(u)"
                numerical_flux = "(u_L^2 + u_R^2)*nx/4 + abs((u_L + u_R)*nx)/4*(u_L - u_R)"
                mesh = { box = [[0, 1], [0, 0.25]], cells = [12, 3], periodic = ["y"] }
                end_time = 0.05
                initial = "if(x < 0.5, -1, 1)"
                boundary = "initial"
                """;
        Simulated.problem(folder, "[]", fan).isStopped().says("entropy fix");
        Simulated.problem(folder, "[[0.1, 0.1]]", changed(fan, "-1, 1)", "1, -1)"))
                .isRight(1e-9, 1);
        Simulated.problem(
                        folder,
                        "[[0.1, 0.1]]",
                        changed(fan, "abs((u_L + u_R)*nx)/4", "max(abs(u_L), abs(u_R))*abs(nx)/2"))
                .isRight(1e-3, -1);
    }

    @Test
    void aDownwindFluxCannotPass() {
        sound("s = 1", "s = -1").isStopped().says("makes some jumps grow");
    }

    @Test
    void aMaterialHasAValueOnEachSide() {
        String table = """
                law = "custom"
                variables = "u"
                define = { a = "if(x < 0.7, 1, 0.25)" }
                flux = "a*u"
                wave_speed = 1
                numerical_flux = "if(nx > 0, a_L*u_L, a_R*u_R)*nx"
                mesh = { box = [0, 1], cells = 50 }
                end_time = 0.8
                initial = 1
                boundary = "open"
                """;
        Simulated.problem(folder, "[[0.695], [0.75]]", table).isRight(0.01, 1, 4);
        refused(Simulated.problem(folder, "[]", changed(table, "a_R*u_R", "a_L*u_R")), "not conservative");
    }
}
