package sark.problem.builtin;

import java.util.List;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.law.Burgers;
import sark.law.Euler;
import sark.law.Law;
import sark.mesh.Box;
import sark.problem.Boundary;
import sark.problem.Definition;
import sark.problem.Feature;
import sark.problem.MeshFamily;
import sark.problem.Profile.Line;
import sark.problem.Profile.Quantity;
import sark.problem.builtin.ShockTube.Side;

/** The built-in problems on the unit interval that start from a jump at x = 1/2. */
final class RiemannProblems {
    private static final double JUMP = 0.5;
    private static final Expr DISTANCE = Expr.position(0).minus(JUMP);
    private static final String EXACT = "the exact solution";

    /** A shock may be this many cells from its place. */
    private static final double SHOCK_CELLS = 1;

    /** The solution may leave its range by this fraction of the jump. */
    private static final double OVERSHOOT = 0.05;

    /** The relative tolerance of a constant state. */
    private static final double PLATEAU = 0.01;

    private RiemannProblems() {}

    static Definition burgersShock() {
        Vec solution = Vec.of(Expr.ifLess(DISTANCE, Expr.TIME.times(0.5), Expr.ONE, Expr.ZERO));
        return define("A Burgers shock from 1 down to 0.", new Burgers(1), solution, 0.3, 0.9)
                .rough((profile, time) -> {
                    Line u = profile.line(Quantity.FIRST, 0, 1);
                    return List.of(shock(u, 0.5, JUMP + time / 2, profile.h()), overshoot("Overshoot", u, 0, 1));
                });
    }

    static Definition burgersRarefaction() {
        Expr fan = Expr.ifLess(DISTANCE, Expr.TIME, DISTANCE.over(Expr.TIME), Expr.ONE);
        Vec solution = Vec.of(Expr.ifLess(DISTANCE, Expr.TIME.times(-0.5), Expr.of(-0.5), fan));
        return define(
                        "A Burgers rarefaction from -1/2 up to 1, through the sonic point.",
                        new Burgers(1),
                        solution,
                        0.3,
                        0.45)
                .rough((profile, time) -> {
                    // A flux that violates the entropy condition leaves a standing jump at the sonic point.
                    double sonic = profile.line(Quantity.FIRST, JUMP, JUMP + profile.h() / 16)
                            .farthestFrom(0);
                    return List.of(
                            Feature.near("Value at the sonic point", sonic, 0, 1.5 * PLATEAU, EXACT),
                            overshoot("Overshoot", profile.line(Quantity.FIRST, 0, 1), -0.5, 1));
                });
    }

    static Definition sod() {
        Side left = new Side(-1, 1, 0, 1);
        Side right = new Side(1, 0.125, 0, 0.1);
        ShockTube tube = new ShockTube(left, right);
        return define("Sod's shock tube.", new Euler(1), tube.solution(DISTANCE), 0.2, 0.25)
                .rough((profile, time) -> {
                    double tail = JUMP + time * tube.back(left);
                    double contact = JUMP + time * tube.velocity();
                    double shock = JUMP + time * tube.back(right);
                    double shocked = right.densityAt(tube.pressure());
                    Line front = profile.line(Quantity.FIRST, (contact + shock) / 2, 1);
                    return List.of(
                            plateau(
                                    "Density before the contact",
                                    profile.line(Quantity.FIRST, tail, contact),
                                    left.densityAt(tube.pressure())),
                            plateau(
                                    "Density between contact and shock",
                                    profile.line(Quantity.FIRST, contact, shock),
                                    shocked),
                            plateau(
                                    "Velocity between fan and shock",
                                    profile.line(Quantity.VELOCITY, tail, shock),
                                    tube.velocity()),
                            plateau(
                                    "Pressure between fan and shock",
                                    profile.line(Quantity.PRESSURE, tail, shock),
                                    tube.pressure()),
                            shock(front, (shocked + right.density()) / 2, shock, profile.h()),
                            overshoot("Overshoot of the density at the shock", front, right.density(), shocked));
                });
    }

    static Definition doubleRarefaction() {
        Side left = new Side(-1, 1, -2, 0.4);
        ShockTube tube = new ShockTube(left, new Side(1, 1, 2, 0.4));
        double thin = left.densityAt(tube.pressure());
        return define(
                        "Two strong rarefactions that leave a near vacuum between them.",
                        new Euler(1),
                        tube.solution(DISTANCE),
                        0.15,
                        0.17)
                .rough((profile, time) -> {
                    double reach = -time * tube.back(left);
                    // The first steps heat the gas at the jump, equally on every mesh, and nothing carries the heat
                    // away. So its dip in the density narrows with h but stays, and only a mean can converge.
                    double centre = profile.at(Quantity.FIRST, JUMP);
                    double heating = profile.at(Quantity.PRESSURE, JUMP)
                            / tube.pressure()
                            / Math.pow(centre / thin, new Euler(1).gamma());
                    double middle = profile.line(Quantity.FIRST, JUMP - reach, JUMP + reach)
                            .middleHalf()
                            .mean();
                    return List.of(
                            Feature.near("Mean density in the near vacuum", middle, thin, PLATEAU * (1 - thin), EXACT),
                            Feature.shown("Density at the centre", centre, thin, EXACT),
                            Feature.shown("Heating at the centre", heating, 1, EXACT),
                            overshoot("Overshoot of the density", profile.line(Quantity.FIRST, 0, 1), thin, 1));
                });
    }

    static Definition movingContact() {
        double dense = 1.4;
        double speed = 0.1;
        Expr density = Expr.ifLess(DISTANCE, Expr.TIME.times(speed), Expr.of(dense), Expr.ONE);
        Euler gas = new Euler(1);
        return define(
                        "A contact that drifts at a tenth of the speed of sound.",
                        gas,
                        gas.conserved(density, Vec.filled(1, speed), Expr.ONE),
                        1,
                        2)
                .rough((profile, time) -> {
                    Line line = profile.line(Quantity.FIRST, 0, 1);
                    double width =
                            line.firstCrossing(1 + 0.1 * (dense - 1)) - line.firstCrossing(1 + 0.9 * (dense - 1));
                    return List.of(
                            Feature.shown("Width of the contact", width, 0, EXACT),
                            Feature.near(
                                    "Position of the contact",
                                    line.firstCrossing((1 + dense) / 2),
                                    JUMP + speed * time,
                                    2 * profile.h(),
                                    EXACT),
                            overshoot("Overshoot of the density", line, 1, dense));
                });
    }

    /** No wave reaches the ends before {@code latestEnd}, so they keep their first states. */
    private static Definition define(String description, Law law, Vec solution, double endTime, double latestEnd) {
        Definition problem = new Definition(law, MeshFamily.of(Box.unit(1, 50)), endTime)
                .described(description, 3)
                .solvedBy(solution);
        problem.latestEnd = latestEnd;
        problem.boundary = names -> Boundary.given(problem.initial
                .substitute(Vec.position(1), Vec.filled(1, names.contains("left") ? 0 : 1))
                .entries());
        return problem;
    }

    private static Feature shock(Line line, double halfway, double expected, double h) {
        return Feature.near("Position of the shock", line.firstCrossing(halfway), expected, SHOCK_CELLS * h, EXACT);
    }

    private static Feature overshoot(String name, Line line, double low, double high) {
        double middle = (low + high) / 2;
        double excess = Math.max(0, Math.abs(line.farthestFrom(middle) - middle) / (high - low) - 0.5);
        return new Feature(name + ", as a fraction of the jump", excess, 0, OVERSHOOT, true, EXACT);
    }

    /** The worst value in the middle half of a constant state: its edges are smeared by any scheme. */
    private static Feature plateau(String name, Line line, double expected) {
        return Feature.near(name, line.middleHalf().farthestFrom(expected), expected, PLATEAU * expected, EXACT);
    }
}
