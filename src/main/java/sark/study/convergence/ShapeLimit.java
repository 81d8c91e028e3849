package sark.study.convergence;

import java.util.Optional;
import sark.mesh.Mesh;
import sark.mesh.Outline;
import sark.problem.MeshFamily;

/** Says when a rate in h is held down by how well the meshes follow a curved boundary, or a curved interface. */
final class ShapeLimit {
    /** A rate this little below what is due is fine. */
    private static final double FINE = 0.15;

    /** An error that has stopped falling has a rate within this of 0. */
    private static final double STALLED = 0.75;

    /** An error that is about to stop loses this much of its rate from one level to the next. */
    private static final double DROP = 0.5;

    private ShapeLimit() {}

    /**
     * The sentences, if the rate falls short and does so as the shape would make it.
     *
     * @param run the finest that has a result
     * @param rate the rate between the two finest levels
     * @param before the rate before that one, or NaN
     */
    static Optional<String> of(ConvergenceRun run, double rate, double before) {
        MeshFamily meshes = run.problem().meshes();
        int certified = Prediction.certified(run);
        boolean listed = meshes.lastLevel().isPresent();
        // Only a reference on another shape can show the error of this one.
        boolean shows = run.reference() == Reference.EXACT || listed && run.reference() == Reference.FINER_LEVEL;
        double due = Math.min(certified, run.settings().degree() + 0.5) - FINE;
        if (!shows || !run.smooth() || !(rate < due && rate > -STALLED)) {
            return Optional.empty();
        }
        Mesh shape = meshes.shape(run.level());
        Outline outline = new Outline(shape);
        if (!outline.isCurved() && !outline.turnsGently()) {
            return Optional.empty();
        }
        int order = outline.isCurved() ? shape.order() : 1;
        String what = order > 1
                ? "curves of order " + order
                : shape.dimension() == 2
                        ? "a polygon that stands for a curve"
                        : "flat facets that stand for a curved surface";
        String remedy = " with `gmsh -order "
                + Math.max(2, Math.min(Mesh.MAX_ORDER, run.settings().degree() + 1)) + "`.";
        if (!listed) {
            return Optional.of("The boundary limits the rate: every level keeps the shape of level 0, " + what
                            + ", so the error in the shape stays and the rate tends to 0. Give `mesh` a list with a file"
                            + " for each level, made" + remedy)
                    .filter(text -> rate < STALLED || rate < before - DROP);
        }
        return Optional.of("The boundary limits the rate: the meshes have " + what
                        + ", whose error falls at a rate of about "
                        + (order + 1) + " at best, and degree " + run.settings().degree() + " needs " + certified + ". "
                        + (order < Mesh.MAX_ORDER
                                ? "Make them" + remedy
                                : "Order " + order + " is the highest that sark reads."))
                .filter(text -> order + 1 < certified && rate > order - FINE);
    }
}
