package sark.solver;

import java.util.Arrays;
import java.util.Optional;
import sark.mesh.Mesh;
import sark.parallel.JobPool;
import sark.solver.SolverFailure.Kind;
import sark.tent.Causality;
import sark.tent.Patches;
import sark.tent.Pitcher;
import sark.tent.Rhythm;
import sark.tent.Slab;
import sark.tent.TentShape;

/**
 * Decides the tents of the next slab: each element's c_max, and each tent's height and substeps. Where sark chooses both, a
 * tent is made as high as a whole number of substeps allows, and most tents get the same number, so batches stay full.
 */
final class TentPlanner implements Pitcher.Rule {
    /** By dimension: what a tent gains in the mean when each rises as far as it can, over its height on a flat front. */
    private static final double[] GAIN = {2, 1.63, 1.3};

    /** A slab's height in tents per vertex, where the plan follows the solution, and where it does not. */
    private static final int SHORT_SLAB = 8;

    private static final int LONG_SLAB = 32;

    /** A slab is short when a long one would have more tents than this. */
    private static final int MOST_TENTS = 500_000;

    /** A source that is stiff everywhere may take the tents up to this many substeps. Beyond that they are made lower. */
    private static final int SOURCE_SUBSTEPS = 16;

    /** In a long run, accuracy may ask for at most this many times the steps that stability does. */
    private static final int MOST_FOR_ACCURACY = 16;

    /** The factor on the cost that may be spent on keeping the error in time below that in space. */
    private static final double SPARE_COST = 1.25;

    /** A tent goes this share of the way to the end time, unless it has about half of its height or less to go. */
    private static final double LANDING = 0.5;

    private static final double LAST_TENT = 0.55;

    /** For each element: the speed whose causal slope its fronts have, and the wave speed that the substeps are for. */
    final double[] pitchSpeeds;

    final double[] speeds;

    /** For each element, the c_max that was given; empty where it is local. */
    final double[] givenSpeeds;

    private final Settings settings;
    private final Patches patches;
    private final Front front;
    private final LocalSpeeds local;
    private final Optional<SourceSteps> source;
    private final Causality causality;

    /** Whether c_max is one given number and the substeps are given too. Then the tents' shapes need no look. */
    private final boolean allGiven;

    private final TentShape shape;
    private final Pitcher pitcher;
    private final double[] flatRises;
    private final double[] stableRates;
    private final double[] accurateRates;

    /** Null unless it is as good as rising as far as one can. */
    private final Rhythm rhythm;

    private final double rhythmRise;
    private final double interval;
    private double dataRate;
    private double preparedWith;
    private double[] preparedFor;
    private double slabHeight;

    /** The height that a rhythm has for the whole run, and that of the next slab's; 0 for none. */
    private double firstHeight;

    private double rhythmHeight;
    private double highest;

    /** The greatest height that the source allows. It binds unless c_max and the substeps are both given. */
    private double tallest;

    /** The substeps that tents of a free height are made to fit. */
    private int goal;

    private double need;
    private boolean landing;
    private double reach;

    /** @param interval the time from one flat front to the next */
    TentPlanner(
            Settings settings,
            Patches patches,
            Front front,
            LocalSpeeds local,
            Optional<SourceSteps> source,
            double interval) {
        this.settings = settings;
        this.patches = patches;
        this.front = front;
        this.local = local;
        this.source = source;
        this.interval = interval;
        Mesh mesh = patches.mesh();
        causality = new Causality(patches);
        allGiven = settings.cMaxIsNumber() && !settings.localSubsteps();
        shape = allGiven ? null : new TentShape(causality);
        boolean oneSpeed = settings.cMaxIsNumber()
                || settings.localSpeed()
                        && local.uniform()
                        && (settings.seriesScale().isPresent() || steadySource());
        var surveyed = JobPool.both(
                oneSpeed ? settings.threads() : 1, causality::flatRises, () -> oneSpeed ? new Rhythm(causality) : null);
        flatRises = surveyed.first();
        speeds = new double[mesh.elementCount()];
        pitchSpeeds = new double[speeds.length];
        stableRates = new double[mesh.vertexCount()];
        accurateRates = new double[mesh.vertexCount()];
        givenSpeeds = settings.givenSpeeds(mesh);
        Rhythm candidate = surveyed.second();
        double usual = GAIN[mesh.dimension() - 1]
                * flatRises.length
                / Arrays.stream(flatRises).map(rise -> 1 / rise).sum();
        double possible = candidate == null ? 0 : candidate.height();
        rhythm = possible > 0.95 * usual ? candidate : null;
        rhythmRise = settings.localSubsteps() || settings.tallTents() ? possible : Math.min(possible, usual);
        pitcher = rhythm == null ? new Pitcher(patches) : new Pitcher(patches, rhythm::ahead);
    }

    /** Whether the next slab may differ from the last although it starts from the same front. */
    boolean followsSolution() {
        return (settings.localSpeed() || settings.localSubsteps()) && !local.steady() || followsSource();
    }

    /** Whether the plan depends on the source, and that changes. */
    boolean followsSource() {
        return !allGiven && !steadySource();
    }

    private boolean steadySource() {
        return source.map(SourceSteps::steady).orElse(true);
    }

    /** Takes everywhere the steps that the data need, and those that they want as far as that is cheap, as it is where waves are slow. */
    void require(DataSteps data) {
        double[] natural = new double[flatRises.length];
        Arrays.setAll(natural, vertex -> settings.usualSubsteps() / usualHeight(vertex));
        double mean = Arrays.stream(natural).average().orElseThrow();
        double cheap = Math.min(data.wanted(), SPARE_COST * mean);
        while (meanOfAtLeast(natural, cheap) > SPARE_COST * mean) {
            cheap *= 0.9;
        }
        dataRate = Math.max(cheap, Math.min(data.needed(), MOST_FOR_ACCURACY * mean));
        preparedWith = 0;
        firstHeight = 0;
    }

    private static double meanOfAtLeast(double[] values, double least) {
        return Arrays.stream(values)
                .map(value -> Math.max(value, least))
                .average()
                .orElseThrow();
    }

    /**
     * Sets the speeds and the rates for the next slab, and returns its height.
     *
     * @param caution the factor by which waves and sources are taken to be faster than they look
     */
    double prepare(double caution) {
        boolean settled = caution == preparedWith
                && !followsSolution()
                && (allGiven || !local.surprised() && (local.held() || Arrays.equals(front.speeds, preparedFor)));
        if (!settled) {
            slabHeight = prepareAfresh(caution);
            preparedWith = local.surprised() ? 0 : caution;
            preparedFor = front.speeds.clone();
        }
        return slabHeight;
    }

    private double prepareAfresh(double caution) {
        local.observe();
        setSpeeds(caution);
        tallest = source.isEmpty() || settings.seriesScale().isPresent()
                ? Double.POSITIVE_INFINITY
                : source.get().tallestTent(settings.degree(), crossings()) / caution;
        setRates(caution);
        int tents = followsSolution() || (long) LONG_SLAB * flatRises.length > MOST_TENTS ? SHORT_SLAB : LONG_SLAB;
        if (followsSolution() && !local.steady()) {
            // In a series the speeds are spread as far as on its coarsest level, so that all levels have the same.
            local.foresee(tents * meanHeight() / settings.seriesScale().orElse(1));
            setSpeeds(caution);
        }
        highest = allGiven ? Double.POSITIVE_INFINITY : tallest;
        if (keepsRhythm()) {
            if (firstHeight == 0) {
                firstHeight = evenHeight(
                        Math.min(highest, settings.localSpeed() ? fittedRhythm() : rhythmRise / pitchSpeeds[0]));
            }
            rhythmHeight = firstHeight;
            return tents * rhythmHeight;
        }
        rhythmHeight = 0;
        double height = tents * meanHeight();
        highest = followsSolution() ? Math.min(highest, height) : highest;
        return height;
    }

    /** The most elements that a wave crosses in the whole run. */
    private double crossings() {
        double most = 0;
        for (int element = 0; element < speeds.length; element++) {
            most = Math.max(most, local.expected[element] * patches.steepest(element));
        }
        return most * interval * settings.intervals();
    }

    double tallest() {
        return tallest;
    }

    private void setSpeeds(double caution) {
        double margin = settings.speedMargin(local.linear());
        for (int element = 0; element < speeds.length; element++) {
            double expected = caution * local.expected[element];
            if (settings.localSpeed()) {
                speeds[element] = expected / settings.slope();
                pitchSpeeds[element] = margin * speeds[element];
            } else {
                speeds[element] = Math.min(expected, givenSpeeds[element]);
                pitchSpeeds[element] = givenSpeeds[element] / settings.slope();
            }
        }
    }

    private void setRates(double caution) {
        Arrays.fill(accurateRates, dataRate);
        if (source.isPresent() && settings.localSubsteps()) {
            for (int vertex = 0; vertex < flatRises.length; vertex++) {
                stableRates[vertex] = caution * around(vertex, source.get().stable);
                accurateRates[vertex] = Math.max(
                        dataRate,
                        caution
                                * around(vertex, source.get().accurate)
                                / settings.seriesScale().orElse(1));
            }
        }
        double least = SOURCE_SUBSTEPS;
        for (int vertex = 0; vertex < flatRises.length && least > settings.usualSubsteps(); vertex++) {
            least = Math.min(
                    least,
                    Math.min(tallest, usualHeight(vertex)) * Math.max(stableRates[vertex], accurateRates[vertex]));
        }
        goal = Math.max(settings.usualSubsteps(), (int) least);
    }

    private double around(int vertex, double[] values) {
        double largest = 0;
        for (int member = patches.first(vertex), end = member + patches.size(vertex); member < end; member++) {
            largest = Math.max(largest, values[patches.element(member)]);
        }
        return largest;
    }

    /** The height that the waves allow a vertex's tents, roughly. */
    private double usualHeight(int vertex) {
        double speed = settings.localSpeed() && settings.localSubsteps()
                ? around(vertex, speeds) / settings.usualTilt()
                : around(vertex, pitchSpeeds);
        return GAIN[patches.mesh().dimension() - 1] * flatRises[vertex] / speed;
    }

    /** The harmonic mean of the tents' heights, roughly. */
    private double meanHeight() {
        double sum = 0;
        for (int vertex = 0; vertex < flatRises.length; vertex++) {
            double rate = settings.localSpeed() ? Math.max(stableRates[vertex], accurateRates[vertex]) : 0;
            sum += Math.max(
                    Math.max(1 / usualHeight(vertex), rate / goal),
                    1 / Math.min(interval, allGiven ? interval : tallest));
        }
        return flatRises.length / sum;
    }

    /** The rhythm's height at which an inner tent needs just the usual substeps. */
    private double fittedRhythm() {
        double height = rhythmRise / pitchSpeeds[0];
        if (!settings.localSubsteps()) {
            return height;
        }
        int pole = 0;
        while (patches.size(pole) < patches.largest()) {
            pole++;
        }
        shape.look(pole, front.times, pitchSpeeds, speeds);
        double crossings = shape.crossings(height);
        double penalty = shape.penalty(height);

        double tilt = speeds[0] / pitchSpeeds[0];
        double stable = Arrays.stream(stableRates).max().orElseThrow();
        double share = Math.min(
                1,
                goal
                        / (height
                                * Math.max(
                                        stable,
                                        Arrays.stream(accurateRates).max().orElseThrow())));
        while (settings.limits().substeps(share * crossings, share * penalty, share * tilt) + share * height * stable
                > goal) {
            share *= 0.995;
        }
        return share * height;
    }

    /**
     * A height just below this one that fills the interval. The count keeps few binary digits, so that it doubles from each
     * level of a series to the next; so does the height, so that its multiples are exact and the fronts repeat to the bit.
     */
    private double evenHeight(double height) {
        // Round numbers often fit exactly, and must not cost a tent for the margin that the causal height keeps.
        double count = roundedUp(
                Math.ceil(interval / height * (1 - 1e-8)),
                settings.seriesScale().isPresent() ? 4 : 7);
        return roundedUp(interval / count, 40);
    }

    private static double roundedUp(double value, int bits) {
        double unit = Math.scalb(1.0, Math.getExponent(value) + 1 - bits);
        return Math.ceil(value / unit) * unit;
    }

    /**
     * The tents from a front to the horizon.
     *
     * @param last whether the ceiling is the end time
     */
    Slab pitch(double[] times, double horizon, double ceiling, boolean last) {
        // On a line, given tents are all alike and end at the same phase on every level, so they are left as they were
        // asked for.
        landing = last && !(allGiven && keepsRhythm() && patches.mesh().dimension() == 1);
        reach = 0;
        return pitcher.pitch(times, horizon, ceiling, this);
    }

    /** No ceiling above this time would change the slab last pitched, if its own was above it too. */
    double reach() {
        return reach;
    }

    /**
     * The solution on a flat front bears the mark of the last tents: an error of the order of that in space, which grows with
     * their height. So those before the end time are lower, and the error does not depend on where the last ones happen to be cut.
     */
    @Override
    public double rise(int pole, double[] times, double room) {
        double free = freeRise(pole, times);
        reach = Math.max(reach, times[pole] + 1.01 * free / LANDING);
        double most = landing ? Math.min(room, Math.max(LANDING * room, LAST_TENT * free)) : room;
        if (most >= free) {
            return free;
        }
        need = settings.localSubsteps() ? Math.min(need, need(pole, most)) : 0;
        return most;
    }

    /** A tent's height far from any flat front. */
    private double freeRise(int pole, double[] times) {
        if (allGiven) {
            return rhythmHeight > 0
                    ? rhythm.rise(pole, times[pole], rhythmHeight)
                    : causality.rise(pole, times, pitchSpeeds[0]);
        }
        shape.look(pole, times, pitchSpeeds, speeds);
        double height = rhythmHeight > 0
                ? rhythm.rise(pole, times[pole], rhythmHeight)
                : Math.min(Math.min(highest, 2 * interval), shape.causalRise());
        need = settings.localSubsteps() ? need(pole, height) : 0;
        if (!settings.localSpeed() || rhythmHeight > 0 || need <= goal) {
            return height;
        }
        // The need is convex in the height, so each chord stays on the safe side.
        double low = height * goal / need;
        double lowNeed = need(pole, low);
        double fitted =
                lowNeed < goal ? low + (height - low) * (goal - lowNeed) / (need - lowNeed) : low * goal / lowNeed;
        need = goal;
        return fitted;
    }

    private double need(int pole, double height) {
        return Math.max(
                settings.limits().substeps(shape, height) + height * stableRates[pole], height * accurateRates[pole]);
    }

    @Override
    public double need() {
        return need;
    }

    private boolean keepsRhythm() {
        return rhythm != null && !(settings.localSpeed() && front.restarted);
    }

    /** Whether any slab may be repeated. Waves of one known speed bring no surprise, unless the source does. */
    boolean mayRepeat() {
        return (settings.localSpeed() || settings.localSubsteps())
                && !(local.linear() && local.uniform() && steadySource());
    }

    /** Whether a slab that failed in this way may do better with more caution. The tents of a rhythm get no lower by that. */
    boolean canRepeat(Kind kind) {
        return mayRepeat()
                && (settings.localSpeed() && !keepsRhythm() && !local.held()
                        || settings.localSubsteps() && kind != Kind.TOO_FAST);
    }

    /** Keeps the speed that a tent has measured on an element. One that does not change is known better with each. */
    void note(int element, double speed) {
        front.speeds[element] = local.linear() ? Math.max(front.speeds[element], speed) : speed;
    }

    double largestCMax() {
        return settings.cMaxIsNumber()
                ? settings.cMax()
                : settings.slope() * Arrays.stream(pitchSpeeds).max().orElseThrow();
    }

    /** The centre of the element with the fastest wave. */
    double[] fastestPlace() {
        int fastest = 0;
        for (int element = 0; element < speeds.length; element++) {
            fastest = speeds[element] > speeds[fastest] ? element : fastest;
        }
        return patches.mesh().centroid(fastest);
    }

    /** The substeps per unit of time, summed over the elements of all tents, that the waves ask for, and that the source does. */
    double[] elementSubsteps() {
        double[] sums = new double[2];
        for (int vertex = 0; vertex < flatRises.length; vertex++) {
            sums[0] += patches.size(vertex) * settings.usualSubsteps() / usualHeight(vertex);
            sums[1] += patches.size(vertex) * Math.max(stableRates[vertex], accurateRates[vertex]);
        }
        return sums;
    }
}
