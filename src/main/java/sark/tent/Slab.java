package sark.tent;

/**
 * Tents that take every vertex from one front to the time {@link #height} or beyond. Take the tents in order: each raises its
 * pole from the front's time to its top. Tents of one layer share no element.
 */
public final class Slab {
    private final double height;
    private final int[] poles;
    private final double[] tops;
    private final float[] needs;
    private final int[] layerStarts;

    /**
     * @param layerStarts the first tent of each layer, and then the number of tents
     */
    Slab(double height, int[] poles, double[] tops, float[] needs, int[] layerStarts) {
        this.needs = needs;
        this.height = height;
        this.poles = poles;
        this.tops = tops;
        this.layerStarts = layerStarts;
    }

    public double height() {
        return height;
    }

    public int tentCount() {
        return layerStarts[layerCount()];
    }

    /** The vertex that a tent raises. */
    public int pole(int tent) {
        return poles[tent];
    }

    /** The time to which a tent raises its pole. */
    public double top(int tent) {
        return tops[tent];
    }

    public int layerCount() {
        return layerStarts.length - 1;
    }

    /** The first tent of a layer; for {@link #layerCount}, the number of tents. */
    public int layerStart(int layer) {
        return layerStarts[layer];
    }

    /** The substeps that a tent needs, before rounding up; 0 where all tents take the same given number. */
    public double need(int tent) {
        return needs[tent];
    }

    /** The substeps that meet a need. A tent that was made to fit a whole number must not be rounded past it. */
    public static int whole(double need) {
        return Math.max(1, (int) Math.ceil(need * (1 - 1e-3)));
    }
}
