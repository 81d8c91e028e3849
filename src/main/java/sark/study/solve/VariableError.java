package sark.study.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import sark.problem.Coupling;
import sark.problem.Field;
import sark.problem.InitialValueProblem;
import sark.problem.Places;
import sark.problem.Problem;
import sark.scheme.Norms;
import sark.scheme.Solution;

/**
 * The error of one variable, beside what it is large or small against. Their ratio does not depend on any unit.
 *
 * @param size the norms of a constant as large as the variable gets, or as the law can make it from the other variables
 */
public record VariableError(String variable, Norms error, Norms size) {

    /** The CSV file of a study that lists them. */
    public static final String FILE = "variables.csv";

    /** The data are sampled in at most about this many elements, and the exact solution at this many times. */
    private static final int PLACES = 4000;

    private static final int TIMES = 4;

    /** Sets each variable's error beside its size in the data and in the solution. */
    public static List<VariableError> of(
            Problem problem, InitialValueProblem posed, Solution solution, List<Norms> errors) {
        double[] largest = largestData(problem, posed);
        for (int c = 0; c < largest.length; c++) {
            largest[c] = Math.max(largest[c], errors.get(c).linf());
            for (int element = 0; element < posed.mesh().elementCount(); element++) {
                largest[c] = Math.max(largest[c], Math.abs(solution.mean(element, c)));
            }
        }
        List<Norms> sizes = sizes(posed, largest);
        return IntStream.range(0, largest.length)
                .mapToObj(c -> new VariableError(problem.variables().get(c), errors.get(c), sizes.get(c)))
                .toList();
    }

    /** The error of a run that was stored without its variables: all of them as one, against the size of the data. */
    public static VariableError ofAll(Problem problem, Norms error) {
        InitialValueProblem posed = problem.at(0);
        double[] largest = largestData(problem, posed);
        Arrays.setAll(largest, c -> Math.max(largest[c], error.linf()));
        return new VariableError("all", error, Norms.combined(sizes(posed, largest)));
    }

    /** The relative error: the norms, over all variables, of each one's error as a share of its size in {@code scale}. */
    public static Norms relative(List<VariableError> errors, List<VariableError> scale) {
        return Norms.combined(IntStream.range(0, errors.size())
                .mapToObj(c -> errors.get(c).error.over(scale.get(c).size))
                .toList());
    }

    private static List<Norms> sizes(InitialValueProblem posed, double[] largest) {
        double volume = IntStream.range(0, posed.mesh().elementCount())
                .mapToDouble(posed.mesh()::volume)
                .sum();
        return Arrays.stream(Coupling.ofVariables(posed).sizes(largest))
                .mapToObj(size -> new Norms(size * volume, size * Math.sqrt(volume), size))
                .toList();
    }

    private static double[] largestData(Problem problem, InitialValueProblem posed) {
        List<Field> fields = new ArrayList<>(List.of(posed.initial()));
        for (int k = 1; k <= TIMES; k++) {
            // Unevenly spaced, so that an oscillation is not met at its zeros alone.
            problem.exact(problem.endTime() * Math.sqrt((double) k / TIMES)).ifPresent(fields::add);
        }
        double[] largest = new double[problem.variables().size()];
        double[] values = largest.clone();
        int elements = posed.mesh().elementCount();
        for (int element = 0; element < elements; element += 1 + elements / PLACES) {
            for (Field field : fields) {
                field.atPlace(Places.centre(posed.mesh(), element), values);
                Arrays.setAll(largest, c -> Math.max(largest[c], Double.isFinite(values[c]) ? Math.abs(values[c]) : 0));
            }
        }
        return largest;
    }
}
