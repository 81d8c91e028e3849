package sark.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sark.io.InputException;

/** What an MSH file holds, in the file's own tags and whatever its version. Each array can be taken once. */
final class MshContent {

    private final MshInput in;

    private final IntStream.Builder nodeTags = IntStream.builder();
    private final DoubleStream.Builder points = DoubleStream.builder();
    private final List<Link> links = new ArrayList<>();

    /** Triples of an entity's dimension, its number, and a node on it. Volumes are left out. */
    private final IntStream.Builder entityNodes = IntStream.builder();

    private final SortedSet<Integer> partitions = new TreeSet<>();
    private final Set<Integer> ghostPartitions = new HashSet<>();
    private final List<IntStream.Builder> elements =
            Stream.generate(IntStream::builder).limit(4).toList();
    private final List<IntStream.Builder> furtherNodes =
            Stream.generate(IntStream::builder).limit(4).toList();

    /** For each dimension, the orders of its elements, as bits. */
    private final int[] orders = new int[4];

    private final Map<Tag, Set<Integer>> groupsOfEntity = new HashMap<>();
    private final Map<Tag, String> groupNames = new HashMap<>();
    private int dimension;

    /** Entities and physical groups are numbered in each dimension apart. */
    record Tag(int dimension, int number) {}

    /**
     * A periodic link between two entities.
     *
     * @param shift the declared translation, or null
     * @param pairs node tags: one of the copy, its master, and so on
     */
    record Link(Tag copy, Tag master, double[] shift, int[] pairs) {}

    MshContent(MshInput in) {
        this.in = in;
    }

    void addNodeTag(int tag) {
        nodeTags.add(tag);
    }

    void readPoint() {
        points.add(in.coordinate()).add(in.coordinate()).add(in.coordinate());
    }

    /** Notes that a node lies on a geometric entity. */
    void placeNode(int entityDimension, int entity, int tag) {
        if (entityDimension < 3) {
            entityNodes.add(entityDimension).add(entity).add(tag);
        }
    }

    /** Reads an element's nodes. It takes its names from {@code namedBy}, which is its entity or, in version 2.2, its group. */
    void readElement(MshType type, int number, int entity, int namedBy, IntSupplier nextNode) {
        int own = type.dimension();
        dimension = Math.max(dimension, own);
        orders[own] |= 1 << type.order();
        IntStream.Builder list = elements.get(own).add(namedBy);
        for (int corner = 0; corner <= own; corner++) {
            int tag = nextNode.getAsInt();
            list.add(tag);
            placeNode(own, entity, tag);
        }
        if (type.order() > 1) {
            IntStream.Builder further = furtherNodes.get(own).add(number);
            for (int node = own + 1; node < type.nodeCount(); node++) {
                further.add(nextNode.getAsInt());
            }
        }
    }

    /** Notes an element's partition. A negative one holds the element as a ghost. */
    void addPartition(int partition) {
        if (partition != 0) {
            (partition > 0 ? partitions : ghostPartitions).add(Math.abs(partition));
        }
    }

    /** Refuses a file that holds only some of the partitions, which Gmsh numbers from 1. */
    void checkWhole() {
        if (!partitions.isEmpty()
                && (partitions.size() == 1
                        || partitions.last() > partitions.size()
                        || !partitions.containsAll(ghostPartitions))) {
            throw new InputException("this is only a piece of a partitioned mesh, with "
                    + (partitions.size() == 1
                            ? "partition " + partitions.first() + " alone"
                            : "some partitions missing")
                    + ", so the cuts would be taken for boundaries; save the whole mesh, without -part");
        }
    }

    /** Reads a periodic link's 4 × 4 matrix, which must be a translation, and returns its vector. */
    double[] readAffine(DoubleSupplier nextEntry) {
        double[] shift = new double[3];
        for (int i = 0; i < 16; i++) {
            double entry = nextEntry.getAsDouble();
            if (i % 4 == 3 && i < 12) {
                shift[i / 4] = entry;
            } else if (!(Math.abs(entry - (i % 5 == 0 ? 1 : 0)) < 1e-9)) {
                throw in.error("this periodic link rotates or reflects; only translations are supported");
            }
        }
        return shift;
    }

    /** Reads a link's pairs of nodes. */
    void readLink(int entityDimension, int copy, int master, double[] shift, int pairs, IntSupplier nextNode) {
        IntStream.Builder nodes = IntStream.builder();
        for (int pair = 0; pair < pairs; pair++) {
            nodes.add(nextNode.getAsInt()).add(nextNode.getAsInt());
        }
        links.add(new Link(
                new Tag(entityDimension, copy),
                new Tag(entityDimension, master),
                shift,
                nodes.build().toArray()));
    }

    void addToGroup(int entityDimension, int entity, int group) {
        groupsOfEntity
                .computeIfAbsent(new Tag(entityDimension, entity), key -> new TreeSet<>())
                .add(group);
    }

    boolean hasGroups() {
        return !groupsOfEntity.isEmpty();
    }

    void nameGroup(int groupDimension, int group, String name) {
        if (!name.isEmpty()) {
            groupNames.put(new Tag(groupDimension, group), name);
        }
    }

    /** The type of the elements of the highest dimension. */
    MshType type() {
        if (Integer.bitCount(orders[dimension]) > 1) {
            throw new InputException("the mesh mixes elements of different orders; mesh it again with one -order");
        }
        return new MshType(dimension, Integer.numberOfTrailingZeros(orders[dimension]));
    }

    /** The highest dimension of any element. */
    int dimension() {
        return dimension;
    }

    int[] nodeTags() {
        return nodeTags.build().toArray();
    }

    /** Three coordinates for each node. */
    double[] points() {
        return points.build().toArray();
    }

    /** For each element of a dimension, its entity and then the tags of its corners. */
    int[] elements(int elementDimension) {
        return elements.get(elementDimension).build().toArray();
    }

    /** For each element of the highest dimension, its number and then the tags of the nodes after the corners. Empty at order 1. */
    int[] furtherNodes() {
        return furtherNodes.get(dimension).build().toArray();
    }

    List<Link> links() {
        return links;
    }

    /** The tags of the nodes on each entity that has a periodic link. */
    Map<Tag, Set<Integer>> nodesOfLinkedEntities() {
        Map<Tag, Set<Integer>> nodes = new HashMap<>();
        links.forEach(link -> List.of(link.copy, link.master).forEach(entity -> nodes.put(entity, new TreeSet<>())));
        PrimitiveIterator.OfInt triples = entityNodes.build().iterator();
        while (!links.isEmpty() && triples.hasNext()) {
            Set<Integer> own = nodes.get(new Tag(triples.nextInt(), triples.nextInt()));
            int tag = triples.nextInt();
            if (own != null) {
                own.add(tag);
            }
        }
        return nodes;
    }

    /** The names of the physical groups that hold an entity. */
    List<String> names(int entityDimension, int entity) {
        return groupsOfEntity.getOrDefault(new Tag(entityDimension, entity), Set.of()).stream()
                .map(group -> groupNames.getOrDefault(new Tag(entityDimension, group), group.toString()))
                .toList();
    }
}
