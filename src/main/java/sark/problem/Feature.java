package sark.problem;

/**
 * A quantity measured on a solution, beside what it should be.
 *
 * @param measured NaN when the solution has no such feature
 * @param tolerance the largest absolute deviation that passes
 * @param upperBound whether any value below the expected one passes too
 * @param source where the expected value comes from
 */
public record Feature(
        String name, double measured, double expected, double tolerance, boolean upperBound, String source) {
    public static Feature near(String name, double measured, double expected, double tolerance, String source) {
        return new Feature(name, measured, expected, tolerance, false, source);
    }

    /** A quantity that is shown beside its true value, and judged only where a study bounds it. */
    public static Feature shown(String name, double measured, double expected, String source) {
        return near(name, measured, expected, Double.POSITIVE_INFINITY, source);
    }

    /** Whether the problem itself bounds the quantity. */
    public boolean bounded() {
        return Double.isFinite(tolerance);
    }

    /** This measurement, expected between two values. */
    public Feature between(double low, double high, String by) {
        return near(name, measured, (low + high) / 2, (high - low) / 2, by);
    }

    /** Whether the measurement is within the tolerance. One that was not found never is. */
    public boolean holds() {
        return (upperBound ? measured - expected : Math.abs(measured - expected)) <= tolerance;
    }
}
