package sark.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sark.io.AtomicFile;
import sark.io.Program;
import sark.io.TextFile;

/** The shell script, in a tree of its own where Maven and Java are scripts that only record their calls. */
@Tag("system")
class LauncherTest {
    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void makeTree() throws IOException {
        root = folder.resolve("a clone");
        script(root.resolve("sark"), TextFile.read(Path.of("sark")));
        AtomicFile.write(root.resolve("config/jvm.options"), TextFile.read(Path.of("config/jvm.options")));
        AtomicFile.write(root.resolve("src/main/A.java"), "first");
        script(
                folder.resolve("bin/java"),
                "#!/bin/sh\n[ \"$*\" != '-Xmx1g -version' ] || exit 0\nprintf '%s\\n' \"$@\"\nexit 3\n");
        script(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo noise; echo build >> ../builds
                [ "$(cat src/main/A.java)" != broken ] || exit 1
                for word; do case $word in -Dsark.target=*) work=${word#*=};; esac; done
                mkdir "$work/lib" && touch "$work/lib/a.jar" "$work/sark.jar"
                """);
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a clone/sark"));
    }

    private static void script(Path file, String text) {
        AtomicFile.write(file, text);
        assertTrue(file.toFile().setExecutable(true));
    }

    private Program launch(String... arguments) {
        Map<String, String> environment = Map.of(
                "JAVA_HOME",
                folder.toString(),
                "PATH",
                folder.resolve("bin") + ":" + System.getenv("PATH"),
                "SARK_JAVA_OPTS",
                "-Xmx1g -Da=*");
        return Program.run(
                folder.resolve("bin"),
                environment,
                Stream.concat(Stream.of("../link"), Stream.of(arguments)).toList());
    }

    private long builds() {
        return TextFile.read(folder.resolve("builds")).lines().count();
    }

    @Test
    void argumentsFlagsAndTheStatusPassThrough() {
        Program run = launch("run", "my study.toml", "*");
        assertEquals(3, run.status());
        assertTrue(run.output().endsWith("sark.cli.Main\nrun\nmy study.toml\n*\n"), run.output());
        assertTrue(run.output().contains("--add-modules=jdk.incubator.vector\n")
                && run.output().contains("-Xmx1g\n-Da=*\n"));
        assertTrue(run.errors().contains("noise") && !run.output().contains("noise"));
        assertFalse(launch("rates").output().contains("incubator"));
    }

    @Test
    void eachKindOfCommandStartsFromTheClassesOfItsKind() {
        script(folder.resolve("bin/java"), """
                #!/bin/sh
                for word; do
                    case $word in
                        -XX:ArchiveClassesAtExit=*) echo "$*" > "${word#*=}";;
                        -XX:SharedArchiveFile=*) cat "${word#*=}";;
                    esac
                done
                """);
        String solving = launch("run").output();
        assertTrue(solving.contains("incubator") && solving.contains("Main run "), solving);
        String other = launch("rates").output();
        assertTrue(!other.contains("incubator") && other.contains("Main verify "), other);
    }

    @Test
    void aFlagThatJavaRefusesIsNoVerdict() {
        script(folder.resolve("bin/java"), "#!/bin/sh\necho Invalid maximum heap size\nexit 1\n");
        Program run = launch("list");
        assertEquals(70, run.status());
        assertTrue(run.errors().contains("SARK_JAVA_OPTS: Invalid maximum heap size"), run.errors());
    }

    @Test
    void itBuildsOnceForEachStateOfTheSources() {
        CompletableFuture<Program> other = CompletableFuture.supplyAsync(this::launch);
        assertEquals(3, launch().status());
        assertEquals(3, other.join().status());
        long before = builds();
        launch();
        assertEquals(before, builds());
        AtomicFile.write(root.resolve("src/main/A.java"), "second");
        launch();
        assertEquals(before + 1, builds());
    }

    @Test
    void aFailedBuildDoesNotRunTheOldJar() {
        launch();
        AtomicFile.write(root.resolve("src/main/A.java"), "broken");
        Program run = launch();
        assertEquals(70, run.status());
        assertEquals("", run.output());
    }
}
