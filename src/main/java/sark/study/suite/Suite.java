package sark.study.suite;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sark.io.InputException;
import sark.io.Spelling;
import sark.io.TomlSection;
import sark.study.Study;
import sark.study.StudyFile;

/** The studies of one command, all read and checked. */
public record Suite(Overview overview, List<Study> studies) {
    public Suite {
        studies = List.copyOf(studies);
    }

    /** Studies that were made in code. */
    public static Suite of(Study... studies) {
        return new Suite(Overview.NONE, List.of(studies));
    }

    /**
     * Reads study files and folders of them. A path that does not exist may name bundled studies, such as
     * {@code paper} or {@code quick/burgers}; no path at all means the quick set.
     */
    public static Suite load(List<Path> paths, LevelCap cap) {
        List<Overview> overviews = new ArrayList<>();
        List<Study> studies = new ArrayList<>();
        for (Path file : files(paths.isEmpty() ? List.of(StudyPaths.quickSet()) : paths)) {
            TomlSection toml = TomlSection.read(file);
            if (toml.string("kind", "").equalsIgnoreCase(Overview.KIND)) {
                overviews.add(Overview.read(toml));
            } else {
                String name = StudyPaths.name(file);
                Path folder = file.getParent() == null ? Path.of("") : file.getParent();
                studies.add(Kinds.read(new StudyFile(name, folder, toml, cap.of(name))));
            }
        }
        checkNames(studies, cap);
        Overview overview = Overview.joined(overviews);
        studies.sort(Comparator.comparingInt(study -> {
            int place = overview.first().indexOf(study.file().name());
            return place < 0 ? Integer.MAX_VALUE : place;
        }));
        return new Suite(overview, studies);
    }

    /** Every run of every study, in the order of execution. */
    public List<Task> tasks() {
        return studies.stream()
                .flatMap(study -> study.runs().stream().map(run -> new Task(study, run)))
                .toList();
    }

    /** The task with this {@linkplain Task#id() id}. */
    public Task task(String id) {
        List<Task> tasks = tasks();
        return tasks.stream()
                .filter(task -> task.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        Spelling.unknown("run", id, tasks.stream().map(Task::id).toList())));
    }

    private static List<Path> files(List<Path> paths) {
        List<Path> files = new ArrayList<>();
        for (Path path : paths) {
            for (Path file : StudyPaths.files(path)) {
                Path place = file.toAbsolutePath().normalize();
                if (files.stream()
                        .noneMatch(seen -> seen.toAbsolutePath().normalize().equals(place))) {
                    files.add(file);
                }
            }
        }
        return files;
    }

    private static void checkNames(List<Study> studies, LevelCap cap) {
        if (studies.isEmpty()) {
            throw new InputException("an overview is no study: name study files, or their folder");
        }
        Map<String, StudyFile> seen = new HashMap<>();
        for (Study study : studies) {
            StudyFile file = study.file();
            // Some file systems ignore case.
            StudyFile twin = seen.put(file.name().toLowerCase(Locale.ROOT), file);
            if (twin != null) {
                throw new InputException(
                        file.toml().origin() + " and " + twin.toml().origin()
                                + " would write the same folder of the report; rename one, or run them with different --out");
            }
        }
        List<String> names = studies.stream().map(study -> study.file().name()).toList();
        for (String name : cap.byStudy().keySet()) {
            if (!names.contains(name)) {
                throw new InputException("--max-level: " + Spelling.unknown("study", name, names));
            }
        }
    }

    /** Refuses a study that would start a program: a file from somebody else must not run code unasked. */
    public void refuseCommands() {
        for (Study study : studies) {
            if (!study.command().isEmpty()) {
                throw new InputException(study.file().toml().where("command") + ": this study starts "
                        + Spelling.quote(String.join(" ", study.command()))
                        + ". If you trust the file, run it with --allow-commands");
            }
        }
    }
}
