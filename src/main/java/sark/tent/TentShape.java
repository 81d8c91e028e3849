package sark.tent;

import sark.mesh.Mesh;

/**
 * What limits the height of one tent, and what sets its substeps. It is pointed at one pole after another, and serves one
 * thread. Below, c is each element's wave speed.
 */
public final class TentShape {
    /** A flat element has a mode of its own, which is damped as in a tent of such elements, times nearly this. Fitted on Gmsh's tetrahedra. */
    private static final double ALONE = 0.7;

    private final Patches patches;
    private final Causality causality;

    /** For each member: Σⱼ |∇λⱼ| over its facets at the pole.  */
    private final double[] facets;

    private double causalRise;
    private double crossing;
    private double penalty;
    private double bottomSquare;

    /** For each element of the tent, the three coefficients of (c |∇φ|)² as a polynomial in the height. */
    private final double[] tilts;

    private int filled;

    public TentShape(Causality causality) {
        this.causality = causality;
        patches = causality.patches();
        Mesh mesh = patches.mesh();
        tilts = new double[3 * patches.largest()];
        facets = new double[mesh.elementCount() * (mesh.dimension() + 1)];
        for (int member = 0; member < facets.length; member++) {
            for (int j = 1; j <= mesh.dimension(); j++) {
                facets[member] += patches.steepness(patches.element(member), patches.corner(member, j));
            }
        }
    }

    /**
     * Turns to the tent that rises from a front at a pole.
     *
     * @param cMax for each element, the speed whose causal slope its fronts may have
     * @param speeds for each element, that of its fastest wave
     */
    public void look(int pole, double[] front, double[] cMax, double[] speeds) {
        causalRise = Double.POSITIVE_INFINITY;
        crossing = 0;
        filled = 0;
        double squares = 0;
        double steepest = 0;
        double weights = 0;
        double fastest = 0;
        double flattest = 0;
        for (int member = patches.first(pole), end = member + patches.size(pole); member < end; member++) {
            int element = patches.element(member);
            double speed = speeds[element];

            causality.look(member, front, front[pole]);
            causalRise = Math.min(causalRise, causality.rise(cMax[element]));
            crossing = Math.max(crossing, speed * patches.steepness(element, patches.corner(member, 0)));
            double square = speed * speed;
            squares += square * facets[member] * facets[member];
            weights += square;
            flattest = Math.max(flattest, speed * facets[member]);
            fastest = Math.max(fastest, square);
            steepest = Math.max(steepest, square * causality.spent);
            tilts[filled++] = square * causality.total;
            tilts[filled++] = square * causality.moment;
            tilts[filled++] = square * causality.spent;
        }
        penalty = weights > 0 ? Math.max(Math.sqrt(squares * (fastest / weights)), ALONE * flattest) : 0;
        bottomSquare = steepest;
    }

    /** The greatest height that keeps the tent's top causal. */
    public double causalRise() {
        return causalRise;
    }

    /** The most elements that a wave crosses in this time, each from the pole to the opposite facet. */
    public double crossings(double height) {
        return crossing * height;
    }

    /**
     * How strongly the numerical flux damps the jumps around the pole: the largest c, times the root mean square of δ Σⱼ |∇λⱼ|
     * with the weights c². Slow elements do not relieve fast ones, which may meet them as they would a wall. Nor do
     * well-shaped ones hide a sliver.
     */
    public double penalty(double height) {
        return penalty * height;
    }

    /** The largest c |∇φ| in the tent, which is on its bottom or its top. M is singular where it is 1. */
    public double tilt(double height) {
        double top = bottomSquare;
        for (int k = 0; k < filled; k += 3) {
            top = Math.max(top, (tilts[k] * height - 2 * tilts[k + 1]) * height + tilts[k + 2]);
        }
        return Math.sqrt(top);
    }
}
