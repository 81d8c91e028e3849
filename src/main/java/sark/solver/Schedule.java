package sark.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import sark.scheme.Layout;
import sark.scheme.SpaceOperator;
import sark.tent.Patches;
import sark.tent.Slab;

/**
 * A slab cut into jobs: runs of whole batches within one layer. A job waits only for the jobs up to the last one that
 * touched its elements, so there is no barrier between layers. The cuts do not depend on the number of threads.
 */
final class Schedule {
    /** Unknowns per job: enough work to hide the cost of handing it to a thread. */
    private static final int JOB_SIZE = 1200;

    /** What calling the kernels costs a batch, in lanes. */
    private static final int CALL_LANES = 12;

    final Slab slab;

    private final int[] starts;
    private final int[] needs;

    Schedule(SpaceOperator space, Slab slab) {
        Layout layout = space.layout();
        Patches patches = space.patches();
        this.slab = slab;

        int batchesPerJob = Math.max(1, JOB_SIZE / (layout.unknowns() * layout.lanes));
        IntStream.Builder cuts = IntStream.builder();

        for (int layer = 0; layer < slab.layerCount(); layer++) {
            int batches = 0;
            int free = 0;
            for (int tent = slab.layerStart(layer); tent < slab.layerStart(layer + 1); tent++) {
                int size = patches.size(slab.pole(tent));
                if (size > free || startsKind(patches, slab, tent)) {
                    free = space.lanes(slab.pole(tent));
                    if (batches++ % batchesPerJob == 0) {
                        cuts.add(tent);
                    }
                }
                free -= size;
            }
        }

        starts = cuts.add(slab.tentCount()).build().toArray();
        needs = new int[jobCount()];
        int[] touchedBefore = new int[patches.mesh().elementCount()];
        Arrays.setAll(needs, job -> touch(patches, job, touchedBefore));
    }

    /** The work of a slab on batches of this many lanes, in lanes. A lane costs the same whether it is filled or not. */
    static long work(Patches patches, Slab slab, int lanes) {
        long batches = 0;
        for (int layer = 0; layer < slab.layerCount(); layer++) {
            int free = 0;
            for (int tent = slab.layerStart(layer); tent < slab.layerStart(layer + 1); tent++) {
                int size = patches.size(slab.pole(tent));
                boolean fresh = size > free || startsKind(patches, slab, tent);
                batches += fresh ? 1 : 0;
                free = (fresh ? lanes : free) - size;
            }
        }
        return batches * (lanes + CALL_LANES);
    }

    /** Curved tents and straight ones share no batch. */
    private static boolean startsKind(Patches patches, Slab slab, int tent) {
        return tent > 0 && patches.isCurved(slab.pole(tent)) != patches.isCurved(slab.pole(tent - 1));
    }

    private int touch(Patches patches, int job, int[] touchedBefore) {
        int need = 0;
        for (int tent = starts[job]; tent < starts[job + 1]; tent++) {
            int first = patches.first(slab.pole(tent));
            for (int member = first, end = first + patches.size(slab.pole(tent)); member < end; member++) {
                need = Math.max(need, touchedBefore[patches.element(member)]);
                touchedBefore[patches.element(member)] = job + 1;
            }
        }
        return need;
    }

    int jobCount() {
        return starts.length - 1;
    }

    /** A job's first tent; for {@link #jobCount}, the number of tents. */
    int start(int job) {
        return starts[job];
    }

    /** A job may start when this many jobs, from the first on, are done. */
    int needs(int job) {
        return needs[job];
    }
}
