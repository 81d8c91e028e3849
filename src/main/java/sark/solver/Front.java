package sark.solver;

import java.util.Arrays;
import sark.law.PointLaw;
import sark.mesh.Mesh;
import sark.problem.Places;
import sark.scheme.Materials;
import sark.scheme.SpaceOperator;
import sark.tent.Patches;

/** All that a run changes: the advancing front, what is stored on it, and the counts. Tents that run together share no entry. */
final class Front {
    final int components;

    /** The time at each vertex, from the start of the slab. */
    final double[] times;

    /** The projection of g(u) − f(u)·∇φ, at {@code (element·modes + mode)·components + component}. */
    final double[] y;

    /** For each element and component, how much of the mean has come through the boundary or from the source. */
    final double[] supplied;

    /** For each element, the artificial viscosity of its latest tent; empty without shock capturing. */
    final double[] viscosity;

    /** For each element, the speed of its fastest wave as last measured. */
    final double[] speeds;

    /** For each element and component, roughly its latest state; empty unless the inverse needs a place to start from. */
    final double[] states;

    long tents;
    long elementStages;
    long repeatedSlabs;
    int mostSubsteps;

    /** The largest c_max that any element has had. */
    double cMax;

    /** The largest wave speed, and the largest ratio of a speed to its element's c_max. */
    double fastestWave;

    double fastestRatio;

    /** Whether the run has been started again, with shorter steps. */
    boolean restarted;

    /** The speed that is expected everywhere, after waves have come too suddenly. */
    double leastSpeed;

    private final SpaceOperator space;
    private final Patches patches;
    private final PointLaw law;
    private final Materials materials;

    /** A flat front, which takes over these coefficients. */
    Front(SpaceOperator space, double[] y, boolean viscous) {
        this.y = y;
        this.space = space;
        patches = space.patches();
        law = space.pointLaw();
        materials = space.materials();
        components = space.layout().components;
        Mesh mesh = patches.mesh();
        times = new double[mesh.vertexCount()];
        supplied = new double[mesh.elementCount() * components];
        viscosity = new double[viscous ? mesh.elementCount() : 0];
        speeds = new double[mesh.elementCount()];
        states = new double[law.iterates() ? supplied.length : 0];
        findStates();
    }

    /** On a flat front Y is a good start. */
    private void findStates() {
        for (int element = 0; element * components < states.length; element++) {
            double[] state = law.stateOf(mean(element), position(element));
            System.arraycopy(state, 0, states, element * components, components);
        }
    }

    private double[] mean(int element) {
        double[] mean = new double[components];
        Arrays.setAll(mean, c -> mean(element, c));
        return mean;
    }

    /** The mean of a component of Y over an element. */
    double mean(int element, int component) {
        return space.mean(y, element, component);
    }

    private double[] position(int element) {
        return materials.position(element, Places.centre(patches.mesh(), element));
    }

    /** The state whose Y is an element's mean. */
    double[] meanState(int element) {
        Mesh mesh = patches.mesh();
        double[] slope = new double[mesh.dimension()];
        for (int corner = 1; corner <= slope.length; corner++) {
            double rise = times[mesh.vertex(element, corner)] - times[mesh.vertex(element, 0)];
            for (int axis = 0; axis < slope.length; axis++) {
                slope[axis] += rise * space.meanGradient(element, corner, axis);
            }
        }
        double[] mean = mean(element);
        double[] near = states.length == 0
                ? mean
                : Arrays.copyOfRange(states, element * components, (element + 1) * components);
        return law.inverse(mean, position(element), slope, near);
    }

    /** A copy, for a run with this share of its time behind it. */
    Snapshot snapshot(double done, double[] watched) {
        double[] notes = {repeatedSlabs, mostSubsteps, fastestWave, fastestRatio, restarted ? 1 : 0, leastSpeed};
        return new Snapshot(
                done,
                cMax,
                tents,
                elementStages,
                y.clone(),
                supplied.clone(),
                viscosity.clone(),
                times.clone(),
                speeds.clone(),
                states.clone(),
                notes,
                watched);
    }

    /** Whether a snapshot has the sizes of this front. */
    boolean fits(Snapshot snapshot) {
        return snapshot.state().length == y.length
                && snapshot.supplied().length == supplied.length
                && snapshot.viscosity().length == viscosity.length
                && (snapshot.bare()
                        || snapshot.times().length == times.length
                                && snapshot.speeds().length == speeds.length
                                && snapshot.states().length == states.length);
    }

    /** Takes the solution of a snapshot, and keeps its own counts: work that is repeated has still been done. */
    void rewind(Snapshot snapshot) {
        System.arraycopy(snapshot.state(), 0, y, 0, y.length);
        System.arraycopy(snapshot.supplied(), 0, supplied, 0, supplied.length);
        System.arraycopy(snapshot.viscosity(), 0, viscosity, 0, viscosity.length);
        Arrays.fill(times, 0);
        System.arraycopy(snapshot.times(), 0, times, 0, snapshot.times().length);
        System.arraycopy(snapshot.speeds(), 0, speeds, 0, snapshot.speeds().length);
        System.arraycopy(snapshot.states(), 0, states, 0, snapshot.states().length);
        if (snapshot.bare()) {
            findStates();
        }
    }

    /** Takes the solution and the counts of a snapshot. */
    void restore(Snapshot snapshot) {
        rewind(snapshot);
        tents = snapshot.tents();
        elementStages = snapshot.elementStages();
        cMax = snapshot.cMax();
        if (!snapshot.bare()) {
            double[] notes = snapshot.notes();
            repeatedSlabs = (long) notes[0];
            mostSubsteps = (int) notes[1];
            fastestWave = notes[2];
            fastestRatio = notes[3];
            restarted = notes[4] != 0;
            leastSpeed = notes[5];
        }
    }
}
