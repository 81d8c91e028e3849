package sark.study.problem;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import sark.io.InputException;
import sark.io.Spelling;
import sark.io.TomlItem;
import sark.io.TomlSection;
import sark.mesh.Box;
import sark.mesh.Mesh;
import sark.problem.MeshFamily;

/** Reads the {@code mesh} key of a study. */
public final class MeshTable {
    private static final List<String> AXES = List.of("x", "y", "z");

    private MeshTable() {}

    /** The value of a {@code mesh} key: the path of a Gmsh file relative to the folder, a list of them, or a table for a box. */
    public static MeshFamily read(TomlItem item, Path folder) {
        if (item.isSection()) {
            return readBox(item.section());
        }
        if (item.isList()) {
            List<Path> files =
                    item.list().stream().map(one -> file(one, folder)).toList();
            return at(item, () -> MeshFamily.read(files));
        }
        if (!item.isString()) {
            throw item.error("expected the name of a Gmsh file, a list with one for each level,"
                    + " or a table such as { box = [[0, 1]], cells = [8] }");
        }
        Path file = file(item, folder);
        return at(item, () -> MeshFamily.read(file));
    }

    private static Path file(TomlItem item, Path folder) {
        try {
            return folder.resolve(item.string().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw item.error(Spelling.quote(item.string()) + " is not a path");
        }
    }

    /** A family with the {@code cells}, {@code perturbation} and {@code seed} of a table, where it has them. */
    static MeshFamily varied(MeshFamily meshes, TomlSection table) {
        for (String key : List.of("cells", "perturbation", "seed")) {
            if (meshes.box().isEmpty() && table.has(key)) {
                throw table.error(key, "this problem's mesh is not a box, so it has no " + key);
            }
        }
        if (table.has("seed") && !table.has("perturbation")) {
            throw table.error("seed", "a seed needs a perturbation");
        }
        MeshFamily family = table.has("cells") ? withCells(meshes.box().orElseThrow(), table.item("cells")) : meshes;
        return table.find("perturbation")
                .map(amount ->
                        perturbed(family.box().orElseThrow(), amount, table.integer("seed", 0, Integer.MAX_VALUE, 1)))
                .orElse(family);
    }

    private static MeshFamily withCells(Box box, TomlItem item) {
        int[] cells = item.oneOrMany().stream()
                .mapToInt(count -> count.integer(1, Mesh.MAX_ELEMENTS))
                .toArray();
        return at(item, () -> MeshFamily.of(box.withCells(cells).refined(0)));
    }

    private static MeshFamily perturbed(Box box, TomlItem item, int seed) {
        double amount = item.number();
        return at(item, () -> MeshFamily.of(box.perturbed(amount, seed)));
    }

    private static MeshFamily readBox(TomlSection table) {
        table.allowOnly("box", "cells", "periodic", "perturbation", "seed");
        TomlItem ranges = table.item("box");
        List<TomlItem> axes = ranges.list().stream().anyMatch(TomlItem::isList) ? ranges.list() : List.of(ranges);
        double[] lower = new double[axes.size()];
        double[] upper = new double[axes.size()];
        for (int axis = 0; axis < axes.size(); axis++) {
            List<TomlItem> ends = axes.get(axis).list();
            if (ends.size() != 2) {
                throw axes.get(axis).error("expected a range such as [0, 1]");
            }
            lower[axis] = Scope.constant(ends.get(0));
            upper[axis] = Scope.constant(ends.get(1));
        }
        int[] cells = new int[axes.size()];
        Arrays.fill(cells, 3);
        Box box = at(ranges, () -> Box.of(lower, upper, cells));
        for (TomlItem axis : table.find("periodic").map(TomlItem::oneOrMany).orElse(List.of())) {
            box = box.periodic(AXES.indexOf(axis.choice("axis", AXES.subList(0, axes.size()))));
        }
        MeshFamily family = varied(withCells(box, table.item("cells")), table);
        at(ranges, family::sketch);
        return family;
    }

    /** Puts the place in the study before an error that comes from the mesh package. */
    private static <T> T at(TomlItem item, Supplier<T> step) {
        try {
            return step.get();
        } catch (InputException e) {
            throw item.error(e.getMessage());
        }
    }
}
