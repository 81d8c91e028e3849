package sark.study.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.ejml.data.Complex_F64;
import sark.parallel.JobPool;
import sark.stability.AnalysisFailure;
import sark.stability.Dense;
import sark.stability.FourierModel;
import sark.stability.SlabSpectrum;
import sark.stability.Subject;
import sark.stability.SubstepAdvisor;
import sark.stability.TentLimits;
import sark.stability.TentNorm;
import sark.study.Estimate;
import sark.study.Run;
import sark.study.RunContext;
import sark.study.RunFailure;
import sark.tableau.Method;

/** The runs of a stability study, and what each of them stores. */
final class Runs {
    /** The run length for which a slab's default substeps are shown. */
    static final int LAYERS = 1000;

    private static final double DENSE_FLOPS = 2e9;
    private static final double KERNEL_FLOPS = 8e9;
    private static final double WARM_UP_SECONDS = 0.2;

    private final Subject subject;

    /** The largest ‖S‖ − 1 over the tents and the shape that has it, for each r; and every shape's at the last r. */
    record Norms(double[] minusOne, int[] worst, double[] byShape) {}

    /** The largest {@link TentNorm#energyRate} over the tents. */
    record Dissipation(double energyRate) {}

    record Spectrum(int substeps, double radius, double[] real, double[] imaginary) {}

    record Spectra(List<Spectrum> all) {}

    /** The fewest stable substeps in the Fourier model, and the growth per layer that is left with them. */
    record Limit(int degree, double ratio, int fewest, double growth) {}

    /** {@code defaults} holds the substeps that a run on the slab's mesh would get at each degree; none for one tent. */
    record Advice(List<Limit> limits, int[] defaults) {}

    private record Job(String id, Map<String, String> key, Estimate estimate, Function<RunContext, Object> work)
            implements Run {
        @Override
        public Object execute(RunContext context) {
            try {
                return work.apply(context);
            } catch (AnalysisFailure failure) {
                throw new RunFailure(failure.getMessage(), failure);
            }
        }
    }

    Runs(Subject subject) {
        this.subject = subject;
    }

    Run norms(String label, Method method, int degree, int[] substeps) {
        int shapes = subject.tents().shapeCount();
        Estimate estimate = onTents(
                degree,
                substeps.length,
                (long) method.stages() * Arrays.stream(substeps).sum());
        return new Job(label + "-degree" + degree, key("norms", method, degree, substeps), estimate, context -> {
            // The most substeps go first, so that no thread is left alone with a long job at the end.
            double[] values = inParallel(
                    context,
                    shapes * substeps.length,
                    () -> subject.norm(degree),
                    (norm, job) -> norm.minusOne(
                            subject.tents().example(job % shapes),
                            method,
                            substeps[substeps.length - 1 - job / shapes]));
            double[] largest = new double[substeps.length];
            int[] worst = new int[substeps.length];
            for (int k = 0; k < substeps.length; k++) {
                int first = (substeps.length - 1 - k) * shapes;
                for (int shape = 0; shape < shapes; shape++) {
                    worst[k] = Double.compare(values[first + shape], values[first + worst[k]]) > 0 ? shape : worst[k];
                }
                largest[k] = values[first + worst[k]];
            }
            return new Norms(largest, worst, Arrays.copyOf(values, shapes));
        });
    }

    Run dissipation(String prefix, int degree) {
        return new Job(
                prefix + "degree" + degree + "-energy", key("dissipation", degree), onTents(degree, 1, 2), context -> {
                    double[] rates = inParallel(
                            context,
                            subject.tents().shapeCount(),
                            () -> subject.norm(degree),
                            (norm, shape) -> norm.energyRate(subject.tents().example(shape)));
                    return new Dissipation(Arrays.stream(rates).max().orElseThrow());
                });
    }

    Run spectra(String label, Method method, int degree, int[] substeps) {
        double size = subject.slabUnknowns(degree);
        Estimate estimate = new Estimate(
                WARM_UP_SECONDS + substeps.length * 20 * size * size * size / DENSE_FLOPS, (long) (64 * size * size));
        return new Job(
                label + "-degree" + degree + "-eigenvalues",
                key("spectra", method, degree, substeps),
                estimate,
                context -> {
                    Spectrum[] all = new Spectrum[substeps.length];
                    inParallel(context, all.length, () -> subject, (own, k) -> {
                        Complex_F64[] values = SlabSpectrum.eigenvalues(own, degree, method, substeps[k]);
                        all[k] = new Spectrum(
                                substeps[k],
                                Dense.radius(values),
                                Arrays.stream(values)
                                        .mapToDouble(Complex_F64::getReal)
                                        .toArray(),
                                Arrays.stream(values)
                                        .mapToDouble(Complex_F64::getImaginary)
                                        .toArray());
                        return all[k].radius;
                    });
                    return new Spectra(List.of(all));
                });
    }

    Run advice(String label, Method method, int[] degrees, double[] ratios) {
        Estimate estimate = new Estimate(0.03 * degrees.length * ratios.length, 1 << 20);
        return new Job(label + "-advice", key("advice", method, degrees, ratios), estimate, context -> {
            List<Limit> limits = new ArrayList<>();
            for (double ratio : ratios) {
                for (int degree : degrees) {
                    FourierModel model = new FourierModel(method, degree, ratio);
                    int fewest = model.fewest(FourierModel.STABLE, TentLimits.MOST);
                    limits.add(new Limit(degree, ratio, fewest, model.growth(fewest)));
                }
            }
            return new Advice(limits, subject.tents().slab().isPresent() ? defaults(method, degrees) : new int[0]);
        });
    }

    private int[] defaults(Method method, int[] degrees) {
        SubstepAdvisor advisor =
                new SubstepAdvisor(subject.flux(), subject.tents().mesh());
        double ratio = subject.ratio();
        return Arrays.stream(degrees)
                .map(degree -> advisor.enough(new SubstepAdvisor.Plan(method, degree, ratio * LAYERS), ratio))
                .toArray();
    }

    /** For each shape: this many norms, and this many stages on every basis vector. */
    private Estimate onTents(int degree, int norms, long stages) {
        double size = subject.tentUnknowns(degree);
        double perColumn = size
                * (40
                        + 6.0
                                * subject.elementUnknowns(degree)
                                / subject.law().variables().size());
        double each = norms * 4 * size * size * size / DENSE_FLOPS + stages * size * perColumn / KERNEL_FLOPS;
        return new Estimate(WARM_UP_SECONDS + subject.tents().shapeCount() * each, (long) (128 * size * size));
    }

    /** A tableau's text holds its coefficients, so an edited file gets a new key. */
    private Map<String, String> key(String measure, Object... settings) {
        Map<String, String> key = new TreeMap<>(Map.of("stability", measure, "tents", subject.fingerprint()));
        key.put("settings", Arrays.deepToString(settings));
        return key;
    }

    /** Numbered jobs on a run's threads, each thread with a tool of its own. */
    private static <T> double[] inParallel(
            RunContext context, int jobs, Supplier<T> tool, ToDoubleBiFunction<T, Integer> job) {
        Thread caller = Thread.currentThread();
        return JobPool.map(context.threads(), jobs, tool, (own, k) -> {
                    double value = job.applyAsDouble(own, k);
                    if (Thread.currentThread() == caller) {
                        context.progress((k + 1.0) / jobs);
                    }
                    return value;
                })
                .stream()
                .mapToDouble(value -> value)
                .toArray();
    }
}
