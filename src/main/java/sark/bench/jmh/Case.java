package sark.bench.jmh;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import sark.io.Resources;
import sark.io.TomlSection;
import sark.problem.InitialValueProblem;
import sark.solver.Settings;
import sark.study.problem.ProblemReader;
import sark.tableau.Catalogue;

/** A problem, and settings with four substeps on one thread. */
record Case(InitialValueProblem problem, Settings settings) {
    /** Sound between the walls of a bundled mesh, at degree 3. */
    static Case soundIn(String mesh, int level, double endTime) {
        try {
            Path file = Files.createTempFile("sark-bench", ".msh");
            try {
                Files.write(file, Resources.bytes("studies/curved/" + mesh));
                String table = "problem = { law = 'wave', mesh = '" + file.getFileName() + "', end_time = " + endTime
                        + ", initial = [0, 0, 'cos(3*x)'], boundary = 'wall' }";
                return new Case(
                        ProblemReader.read(TomlSection.parse(table, mesh), file.getParent())
                                .at(level),
                        Settings.of(Catalogue.method("tent4"), 3, 4, 4).withThreads(1));
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A built-in problem on a box mesh, with Kutta's three-stage SARK method. */
    static Case of(String name, int cells, double endTime, int degree, double cMax) {
        String table = "problem = { name = '" + name + "', cells = " + cells + ", end_time = " + endTime + " }";
        return new Case(
                ProblemReader.read(TomlSection.parse(table, name), Path.of("")).at(0),
                Settings.of(Catalogue.method("sark3-kutta"), degree, cMax, 4).withThreads(1));
    }
}
