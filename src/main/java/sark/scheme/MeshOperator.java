package sark.scheme;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import sark.dg.Reference;
import sark.io.InputException;
import sark.lane.Arena;
import sark.lane.Transfer;
import sark.mesh.Mesh;
import sark.problem.Equation;

/**
 * The operator in space for the method of lines, ∂ₜY = A(U) with g(U) = Y, on a whole mesh. The mesh stays in lanes, in
 * blocks that all threads share, and blocks exchange only traces. Each block has:
 *
 * <ul>
 *   <li>the caller's <em>vectors</em> of coefficients;
 *   <li>a <em>ledger</em> right after vector 0: how much of each mean has come through the boundary or from the source;
 *   <li>the samples of U;
 *   <li>two <em>sides</em> of traces: a stage reads one while it writes the other for the next, and so is a single pass.
 * </ul>
 */
public final class MeshOperator {

    /** Up to this many elements, narrower blocks gain more in the last block than they lose in all. */
    private static final int FEW_ELEMENTS = 1024;

    final Arena arena = new Arena();
    final Blocks blocks;
    final FlatKernels kernels;
    final DataScale scale;

    /** For each block and facet, where each lane finds the traces across it, counted from those of block 0. */
    final int[][][] across;

    private final Layout layout;
    private final BlockOperator[] operators;
    private final int vectors;
    private final int first;
    private final int stride;

    /** For each block, where each lane's coefficients start in an array that is ordered by element. */
    private final int[][] stored;

    private final int[] lanes;
    private final Transfer load;
    private final Transfer store;

    /**
     * @param vectors how many vectors of coefficients each block has
     * @throws InputException if all that does not fit in one array
     */
    public MeshOperator(Equation equation, Mesh mesh, Reference reference, DataScale scale, int vectors, int threads) {
        this(equation, mesh, mesh::region, reference, scale, vectors, threads);
    }

    /** @param regions the region that each element counts as */
    public MeshOperator(
            Equation equation,
            Mesh mesh,
            IntUnaryOperator regions,
            Reference reference,
            DataScale scale,
            int vectors,
            int threads) {
        this.scale = scale;
        this.vectors = vectors;
        int components = equation.law().variables().size();
        layout = new Layout(
                components > 2 ? 48 : mesh.elementCount() > FEW_ELEMENTS ? 128 : 64,
                reference,
                equation,
                mesh.curvedCount() > 0);
        kernels = new FlatKernels(equation, layout);
        blocks =
                new Blocks(mesh, new Materials(equation.law(), mesh, regions), layout, arena, kernels.tent.needsPlaces);
        operators = new BlockOperator[Math.min(threads, blocks.count)];
        Arrays.setAll(operators, thread -> new BlockOperator(this));
        stride = prepared(0) - vector(0, 0) + operators[0].preparedLength();
        first = allocate(arena, (long) stride * blocks.count);
        across = new int[blocks.count][layout.dimension + 1][];
        stored = new int[blocks.count][];
        for (int each = 0; each < blocks.count; each++) {
            int block = each;
            Arrays.setAll(across[block], facet -> blocks.across(block, facet, stride, facetLength()));
            stored[block] = Arrays.stream(blocks.elements[block])
                    .map(element -> element * layout.unknowns())
                    .toArray();
            operators[0].prepare(block);
        }
        lanes = IntStream.range(0, layout.lanes).toArray();
        load = Transfer.intoLanes(layout.unknowns(), layout.lanes);
        store = Transfer.outOfLanes(layout.unknowns(), layout.lanes);
    }

    static int allocate(Arena arena, long length) {
        if (length + arena.memory().length > Arena.CAPACITY) {
            throw new InputException("global steps keep the whole mesh in one array of at most 8 GB, and this mesh"
                    + " needs more: take a coarser mesh, a lower degree, a method with fewer stages, or tents");
        }
        return arena.allocate((int) length);
    }

    public Layout layout() {
        return layout;
    }

    public double[] memory() {
        return arena.memory();
    }

    public int blockCount() {
        return blocks.count;
    }

    /** How many threads may work at once. */
    public int threads() {
        return operators.length;
    }

    /** The operator that a thread applies to one block after another. */
    public BlockOperator onThread(int thread) {
        return operators[thread];
    }

    /** The length of a vector of coefficients. */
    public int vectorLength() {
        return layout.modes * layout.width;
    }

    /** Where one of a block's vectors is. */
    public int vector(int block, int number) {
        return first + block * stride + number * vectorLength() + (number > 0 ? layout.width : 0);
    }

    int ledger(int block) {
        return vector(block, 0) + vectorLength();
    }

    int samples(int block) {
        return vector(block, vectors);
    }

    int traces(int block, int side) {
        return samples(block) + layout.samples * layout.width + side * (layout.dimension + 1) * facetLength();
    }

    /** What the kernels have computed from the block's places. */
    int prepared(int block) {
        return traces(block, 2);
    }

    int facetLength() {
        return layout.facetSamples * layout.width;
    }

    /** Fills a vector of a block from coefficients that are laid out by element, mode and component. */
    public void load(double[] coefficients, int block, int number) {
        load.gather(coefficients, 0, stored[block], memory(), vector(block, number), stored[block].length);
    }

    /** The reverse of {@link #load}. */
    public void store(int block, int number, double[] coefficients) {
        store.scatter(memory(), vector(block, number), lanes, coefficients, 0, stored[block], stored[block].length);
    }

    /** Whether anything enters or leaves a block, so that its ledger changes. */
    public boolean open(int block) {
        return kernels.tent.hasSource || blocks.boundary[block].length > 0;
    }

    public void clearLedger(int block) {
        Arrays.fill(memory(), ledger(block), ledger(block) + layout.width, 0);
    }

    /** Adds a block's ledger to totals that are laid out by element and component. */
    public void addLedger(int block, double[] totals) {
        double[] m = memory();
        int[] elements = blocks.elements[block];
        for (int lane = 0; lane < elements.length && open(block); lane++) {
            for (int c = 0; c < layout.components; c++) {
                totals[elements[lane] * layout.components + c] += m[ledger(block) + c * layout.lanes + lane];
            }
        }
    }
}
