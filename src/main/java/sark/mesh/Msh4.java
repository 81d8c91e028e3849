package sark.mesh;

/** The sections of MSH 4.1, where nodes and elements come in blocks, one for each geometric entity. */
final class Msh4 implements MshSections {
    private final MshInput in;
    private final MshContent mesh;

    Msh4(MshInput in, MshContent mesh) {
        this.in = in;
        this.mesh = mesh;
    }

    @Override
    public boolean read(String section) {
        switch (section) {
            case "Entities" -> readEntities();
            case "Nodes" -> readBlocks("nodes", this::readNodes);
            case "Elements" -> readBlocks("elements", this::readElements);
            case "Periodic" -> readLinks();
            case "PartitionedEntities" -> throw in.error("the mesh is partitioned; save it again without -part");
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readEntities() {
        int[] counts = {in.size(), in.size(), in.size(), in.size()};
        for (int dimension = 0; dimension < counts.length; dimension++) {
            for (int i = 0; i < counts[dimension]; i++) {
                int entity = in.integer();
                in.skipReals(dimension == 0 ? 3 : 6);
                for (int groups = in.size(); groups > 0; groups--) {
                    mesh.addToGroup(dimension, entity, Math.abs(in.integer()));
                }
                for (int bounds = dimension == 0 ? 0 : in.size(); bounds > 0; bounds--) {
                    in.integer();
                }
            }
        }
    }

    private void readBlocks(String what, Block block) {
        int blocks = in.size();
        int announced = in.size();
        in.skipSizes(2);
        long found = 0;
        for (int i = 0; i < blocks; i++) {
            int dimension = in.dimension();
            int entity = in.integer();
            int kind = in.integer();
            int count = in.size();
            block.read(dimension, entity, kind, count);
            found += count;
        }
        if (found != announced) {
            throw in.error("the section announces " + announced + " " + what + ", but holds " + found);
        }
    }

    private void readNodes(int dimension, int entity, int parametric, int count) {
        for (int i = 0; i < count; i++) {
            int tag = in.size();
            mesh.addNodeTag(tag);
            mesh.placeNode(dimension, entity, tag);
        }
        for (int i = 0; i < count; i++) {
            mesh.readPoint();
            // Gmsh marks volumes as not parametric; other writers follow the manual, and give u, v and w.
            in.skipReals(parametric == 0 ? 0 : dimension);
        }
    }

    private void readElements(int dimension, int entity, int kind, int count) {
        MshType type = MshType.of(kind, in);
        if (type.dimension() != dimension) {
            throw in.error("elements of type " + kind + " do not belong on an entity of dimension " + dimension);
        }
        for (int i = 0; i < count; i++) {
            mesh.readElement(type, in.size(), entity, entity, in::size);
        }
    }

    private void readLinks() {
        for (int link = in.size(); link > 0; link--) {
            int dimension = in.integer();
            int copy = in.integer();
            int master = in.integer();
            double[] affine = in.size() == 0 ? null : mesh.readAffine(in::coordinate);
            mesh.readLink(dimension, copy, master, affine, in.size(), in::size);
        }
    }

    /** Reads the items of one entity. The kind is the element type, or whether nodes are parametric. */
    private interface Block {
        void read(int dimension, int entity, int kind, int count);
    }
}
