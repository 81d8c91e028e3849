package sark.problem;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import sark.expr.Expr;
import sark.expr.Vec;
import sark.io.Notice;
import sark.law.Law;

/** The parts of a {@link Problem} while they are put together, each with its default. */
public final class Definition {
    public Law law;
    public MeshFamily meshes;
    public double endTime;
    public String name = "custom";
    public String description = "";
    public Vec initial;

    /** The exact solution by time, or null. It holds until {@link #latestEnd}. */
    public DoubleFunction<Field> exact;

    public double latestEnd = Double.POSITIVE_INFINITY;
    public Problem.Reference reference = Problem.Reference.FINER_LEVEL;

    /** The condition for a facet that carries these names. */
    public Function<List<String>, Boundary> boundary = names -> Boundary.WALL;

    public List<Expr> source = List.of();
    public List<Notice> fluxNotices = List.of();
    public boolean smooth = true;
    public boolean shockCapturing;
    public int defaultLevel;
    public OptionalDouble cMax = OptionalDouble.empty();
    public Features features = (profile, time) -> List.of();

    /** Measures a state at a time. */
    public interface Features {
        List<Feature> measure(Profile profile, double time);
    }

    public Definition(Law law, MeshFamily meshes, double endTime) {
        this.law = law;
        this.meshes = meshes;
        this.endTime = endTime;
    }

    public Definition described(String sentence, int level) {
        description = sentence;
        defaultLevel = level;
        return this;
    }

    /** Sets the exact solution, in x, y, z and t, and with it the initial data. */
    public Definition solvedBy(Vec solution) {
        initial = solution.substitute(Vec.of(Expr.TIME), Vec.of(Expr.ZERO));
        return solvedBy(time -> Field.of(solution.entries(), time));
    }

    public Definition solvedBy(DoubleFunction<Field> solution) {
        exact = solution;
        reference = Problem.Reference.EXACT;
        return this;
    }

    /** Marks a problem whose solution is not smooth, and says what to measure on it. */
    public Definition rough(Features measured) {
        smooth = false;
        shockCapturing = true;
        features = measured;
        return this;
    }
}
