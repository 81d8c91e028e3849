package sark.mesh;

/** The sections of MSH 2.2. Their counts, and the periodic links, are text in a binary file too. */
final class Msh2 implements MshSections {
    private final MshInput in;
    private final MshContent mesh;

    Msh2(MshInput in, MshContent mesh) {
        this.in = in;
        this.mesh = mesh;
    }

    @Override
    public boolean read(String section) {
        switch (section) {
            case "Nodes" -> readNodes(false);
            case "ParametricNodes" -> readNodes(true);
            case "Elements" -> readElements();
            case "Periodic" -> readLinks();
            default -> {
                return false;
            }
        }
        return true;
    }

    private void readNodes(boolean parametric) {
        int count = in.textCount();
        in.endLine();
        for (int i = 0; i < count; i++) {
            mesh.addNodeTag(in.integer());
            mesh.readPoint();
            if (parametric) {
                int entityDimension = in.dimension();
                in.integer();
                in.skipReals(entityDimension % 3);
            }
        }
    }

    /** A binary file gives the type and the number of tags once for a block; a text file, for each element. */
    private void readElements() {
        int left = in.textCount();
        in.endLine();
        while (left > 0) {
            if (in.binary()) {
                MshType type = MshType.of(in.integer(), in);
                int block = in.integer();
                int tags = in.integer();
                if (block < 1 || block > left) {
                    throw in.error("a block of " + block + " elements where " + left + " remain");
                }
                for (int i = 0; i < block; i++) {
                    readElement(in.integer(), type, tags);
                }
                left -= block;
            } else {
                readElement(in.integer(), MshType.of(in.integer(), in), in.integer());
                left--;
            }
        }
    }

    private void readElement(int number, MshType type, int tags) {
        if (tags < 0) {
            throw in.error("element " + number + " has a negative number of tags");
        }
        int group = tags > 0 ? Math.abs(in.integer()) : 0;
        int entity = tags > 1 ? in.integer() : 0;
        int partitions = tags > 2 ? in.integer() : 0;
        for (int i = 3; i < tags; i++) {
            int tag = in.integer();
            mesh.addPartition(i - 3 < partitions ? tag : 0);
        }
        if (group != 0) {
            // This version has the physical group on the element itself, so the group stands in for an entity.
            mesh.addToGroup(type.dimension(), group, group);
        }
        mesh.readElement(type, number, entity, group, in::integer);
    }

    private void readLinks() {
        for (int link = in.textCount(); link > 0; link--) {
            int dimension = in.textInteger();
            int copy = in.textInteger();
            int master = in.textInteger();
            double[] affine = in.skipWord("Affine") ? mesh.readAffine(in::textReal) : null;
            mesh.readLink(dimension, copy, master, affine, in.textCount(), in::textInteger);
        }
    }
}
