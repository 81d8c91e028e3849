package sark.study.convergence;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import sark.io.Format;
import sark.io.InputException;
import sark.problem.MeshFamily;

/** What a run's error is measured against. Every run computes its own, so that runs stay independent. */
enum Reference {
    EXACT("the exact solution"),
    DOUBLED_SPEED("a run on the same mesh with twice the c_max, so an error that both runs share cannot show"),
    FINER_LEVEL("a run on the next finer level, which shows the rate but not an error that all levels share"),
    DOUBLED_SUBSTEPS("a run on the same tents with twice the substeps, so only the error in time shows");

    /** Uneven ratios of h may move a rate of 1 by this much. They move a higher rate by less. */
    private static final double LARGEST_BIAS = 0.2;

    /** What completes "the error is measured against". */
    final String description;

    Reference(String description) {
        this.description = description;
    }

    /**
     * Refuses levels that this reference cannot serve. The distance from the next level is a share of the error that depends on
     * the ratio of the two sizes, so ratios that differ would pass for a rate.
     */
    void check(MeshFamily meshes, List<Integer> levels, Function<String, InputException> error) {
        List<Integer> rising = levels.stream().sorted().toList();
        for (int k = 0; k < rising.size() && this == FINER_LEVEL; k++) {
            int level = rising.get(k);
            int before = rising.get(Math.max(0, k - 1));
            meshes.checkFinerLevel(level, error);
            double first = meshes.h(before) / meshes.h(before + 1);
            double second = meshes.h(level) / meshes.h(level + 1);
            double bias = Math.log((1 - 1 / first) / (1 - 1 / second)) / Math.log(meshes.h(before) / meshes.h(level));
            if (Math.abs(bias) > LARGEST_BIAS) {
                throw error.apply(
                        "each level is compared with the next finer one, so h must fall by about the same factor"
                                + " each time, or the rate is false; it falls by " + Format.RATE.of(first)
                                + " after level "
                                + before + ", and by " + Format.RATE.of(second) + " after level " + level);
            }
        }
    }

    /** The name in study files. */
    String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
