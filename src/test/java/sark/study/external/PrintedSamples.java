package sark.study.external;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import sark.io.InputException;

/** What other solvers print, and a way to read it from outside this package. */
public final class PrintedSamples {
    public static final List<String> OUTPUTS = List.of(
            "step 10\nerror = 1.5e-3\n",
            "\033[1mn = 64, error = 2.5D-03; cpu time = 0.4 s\033[0m\nerror=1,25e-4\n",
            "dofs = 1 024\r\nerror = $1.5 \\times 10^{-3}$\r\nh = 1/8\r\n");

    private PrintedSamples() {}

    /** Reads a text as standard output, with its first half as standard error. It must give a number for "error". */
    public static void read(String text) {
        Printed printed =
                Printed.of(new Child.Ending("", text, text.substring(0, text.length() / 2), 1), Set.of("error"));
        assertTrue(printed.numbers().keySet().containsAll(printed.repeated()));
        if (Double.isNaN(printed.numbers().getOrDefault("error", Double.NaN))) {
            throw new InputException("no error was printed");
        }
    }
}
