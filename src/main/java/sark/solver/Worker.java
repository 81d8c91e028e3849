package sark.solver;

import java.util.Arrays;
import sark.lane.Transfer;
import sark.scheme.Batch;
import sark.scheme.BatchOperator;
import sark.scheme.ElementMatrices;
import sark.scheme.Layout;
import sark.scheme.SpaceOperator;
import sark.solver.BatchSystem.Rows;
import sark.tent.Patches;
import sark.tent.Slab;

/** One thread's part of a run: it loads batches of tents from the front, steps them, checks them and stores them. */
final class Worker {
    /** Waves may be this much faster than was planned for before a tent takes more substeps: the plan has that margin. */
    private static final double TOLERATED = 1.05;

    final BatchOperator operator;
    final BatchSystem system;
    final Stepper<Rows> stepper;

    /** The coefficients of the batch. */
    final Rows y;

    /** The largest wave speed that its checks have seen, and the largest ratio of one to its c_max. */
    double fastest;

    double fastestRatio;
    int mostSubsteps;

    /** The stages that it has evaluated, summed over the elements. */
    long elementStages;

    /** The worker that takes over the tents with a curved element; null if there are none, and in that worker itself. */
    private final Worker curved;

    private final Patches patches;
    private final Layout layout;
    private final ElementMatrices matrices;
    private final Diagnosis diagnosis;
    private final Settings settings;
    private final TentPlanner plan;
    private final boolean measured;
    private final double speedShare;
    private final Front front;
    private final Batch batch;
    private final int length;

    /** The coefficients in each order of the corners: the mesh's, then with corner 1…d as the pole. */
    private final int orders;

    /** For each lane, where its coefficients start: among those orders, and on the front. */
    private final int[] ownOrder;

    private final int[] stored;
    private final Transfer fromFront;
    private final Transfer pick;
    private final Transfer toFront;

    Worker(SpaceOperator space, Settings settings, Front front, TentPlanner plan, Diagnosis diagnosis) {
        this.settings = settings;
        this.plan = plan;
        measured = !space.constantSpeed();
        patches = space.patches();
        curved = space.curved()
                .map(other -> new Worker(other, settings, front, plan, diagnosis))
                .orElse(null);
        this.front = front;
        this.diagnosis = diagnosis;
        layout = space.layout();
        matrices = space.matrices();
        speedShare = settings.speedShare();
        operator = space.newBatch();
        system = new BatchSystem(operator, layout);
        batch = operator.batch();
        stepper = Stepper.of(settings.method(), settings.substeps(), system);
        y = system.newVector();
        length = layout.modes * layout.width;
        orders = batch.arena.allocate((layout.dimension + 1) * length);
        ownOrder = new int[layout.lanes];
        stored = new int[layout.lanes];
        fromFront = Transfer.intoLanes(layout.unknowns(), layout.lanes);
        pick = Transfer.betweenLanes(layout.unknowns(), layout.lanes);
        toFront = Transfer.outOfLanes(layout.unknowns(), layout.lanes);
        batch.nearStates = front.states.length > 0 ? new double[layout.width] : null;
    }

    /** Solves the tents {@code from} up to {@code to}, which are independent, of a slab that starts at this time. */
    void solve(Slab slab, int from, int to, double start) {
        int tent = from;
        while (tent < to) {
            Worker taker = patches.isCurved(slab.pole(tent)) ? curved : this;
            int first = tent;
            tent = taker.fill(slab, first, to, start);
            int substeps = settings.localSubsteps() ? taker.substeps(slab, first) : settings.substeps();
            mostSubsteps = Math.max(mostSubsteps, substeps);
            elementStages +=
                    (long) taker.batch.count() * substeps * settings.method().stages();
            taker.stepper.setSubsteps(substeps);
            taker.stepper.advance(taker.y);
            taker.check(slab, first, start);
            taker.store();
            fastest = Math.max(fastest, taker.fastest);
            fastestRatio = Math.max(fastestRatio, taker.fastestRatio);
            for (int done = first; done < tent; done++) {
                front.times[slab.pole(done)] = slab.top(done);
            }
        }
    }

    /** What the neediest tent of the batch takes. Where the waves have become faster than planned, its need grows as M⁻¹A does. */
    private int substeps(Slab slab, int firstTent) {
        double most = 0;
        for (int tent = 0; tent < batch.tents(); tent++) {
            double growth = 1;
            for (int lane = batch.firstLane(tent); measured && lane < batch.firstLane(tent + 1); lane++) {
                double planned = TOLERATED * plan.speeds[batch.element(lane)];
                double speed = front.speeds[batch.element(lane)];
                if (speed > planned) {
                    double slope = Math.sqrt(batch.steepestSquared(lane));
                    double room = Math.max(1 - SpaceOperator.NEAR_LIMIT, 1 - speed * slope);
                    growth = Math.max(growth, speed / planned * Math.max(1, (1 - planned * slope) / room));
                }
            }
            most = Math.max(most, growth * slab.need(firstTent + tent));
        }
        return settings.substepFactor() * Slab.whole(most);
    }

    /** Loads as many of the tents as fit in the batch, and returns the first that is left. */
    int fill(Slab slab, int from, int to, double start) {
        batch.clear();
        int tent = from;
        for (; tent < to && batch.fits(slab.pole(tent)); tent++) {
            batch.add(slab.pole(tent), front.times, slab.top(tent), start);
        }
        for (int lane = 0; measured && lane < batch.count(); lane++) {
            batch.speedLimits[lane] = speedShare * cMax(lane);
        }
        operator.prepare();
        load();
        return tent;
    }

    /** Turning every lane every way, and picking one, is faster than turning each lane alone. */
    private void load() {
        double[] m = batch.arena.memory();
        int unknowns = layout.unknowns();
        for (int lane = 0; lane < batch.count(); lane++) {
            stored[lane] = batch.element(lane) * unknowns;
            ownOrder[lane] = batch.poleCorner(lane) * length + lane;
            for (int c = 0; batch.nearStates != null && c < layout.components; c++) {
                batch.nearStates[c * layout.lanes + lane] = front.states[batch.element(lane) * layout.components + c];
            }
        }
        fromFront.gather(front.y, 0, stored, m, orders, batch.count());
        matrices.toPoles.apply(m, orders, orders + length);
        pick.gather(m, orders, ownOrder, m, y.at(), batch.count());
        if (operator.keepsLedger()) {
            Arrays.fill(m, y.at() + length, y.at() + length + layout.width, 0);
        }
    }

    private double cMax(int lane) {
        return plan.pitchSpeeds[batch.element(lane)] * settings.slope();
    }

    /** Every wave must be below its limit, and slower than the fronts that it was really between. */
    private void check(Slab slab, int firstTent, double start) {
        double[] m = batch.arena.memory();
        operator.measureSpeeds();
        for (int lane = 0; lane < batch.count(); lane++) {
            double sum = 0;
            for (int at = lane; at < layout.width; at += layout.lanes) {
                sum += m[y.at() + at];
            }
            double speed = operator.speed(lane);
            boolean causal = speed < batch.speedLimits[lane]
                    && (settings.cMaxIsNumber() || speed * speed * batch.steepestSquared(lane) < 1);
            if (!Double.isFinite(sum) || !causal) {
                int tent = 0;
                while (batch.firstLane(tent + 1) <= lane) {
                    tent++;
                }
                double time = start + slab.top(firstTent + tent);
                throw diagnosis
                        .ofTent(batch, tent, time, cMax(lane), Double.isFinite(sum), speed)
                        .in(batch.element(lane), speed);
            }
            fastestRatio = Math.max(fastestRatio, speed * speedShare / batch.speedLimits[lane]);
            fastest = Math.max(fastest, speed);
        }
    }

    private void store() {
        double[] m = batch.arena.memory();
        System.arraycopy(m, y.at(), m, orders, length);
        matrices.fromPoles.apply(m, y.at(), orders + length);
        toFront.scatter(m, orders, ownOrder, front.y, 0, stored, batch.count());
        for (int lane = 0; lane < batch.count(); lane++) {
            for (int c = 0; batch.nearStates != null && c < layout.components; c++) {
                front.states[batch.element(lane) * layout.components + c] = operator.state(lane, c);
            }
            if (measured) {
                plan.note(batch.element(lane), operator.speed(lane));
            }
            if (operator.viscous()) {
                front.viscosity[batch.element(lane)] = operator.viscosity(lane);
            }
        }
        if (operator.keepsLedger()) {
            for (int lane = 0; lane < batch.count(); lane++) {
                for (int c = 0; c < layout.components; c++) {
                    front.supplied[batch.element(lane) * layout.components + c] +=
                            m[y.at() + length + c * layout.lanes + lane];
                }
            }
        }
    }

    /** Clears its largest values. */
    void forget() {
        fastest = 0;
        fastestRatio = 0;
        mostSubsteps = 0;
        if (curved != null) {
            curved.forget();
        }
    }
}
