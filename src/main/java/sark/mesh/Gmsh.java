package sark.mesh;

import java.nio.file.Path;
import java.util.function.Consumer;
import sark.io.InputException;
import sark.io.TextFile;

/**
 * Reads Gmsh's MSH format, versions 2.2 and 4.1, ASCII or binary.
 *
 * <p>The mesh consists of all elements of the highest dimension in the file. They may be curved, up to order 4. Physical groups of that
 * dimension name its regions, and those of the dimension below its boundary; a group without a name goes by its number. One geometry gives the same mesh, bit for bit, in
 * whichever of these forms it was saved.
 */
public final class Gmsh {
    private static final int MAX_BYTES = 1 << 30;

    /** Reading needs about this many bytes of heap for each byte of a file. */
    private static final int HEAP_PER_BYTE = 16;

    private Gmsh() {}

    /** The mesh in a file of at most 1 GiB, and at most a sixteenth of the Java heap. */
    public static Mesh read(Path file) {
        return read(bytes(file), file.toString());
    }

    /** The content of a mesh file, refused when it is too large for {@link #read(byte[], String)}. */
    public static byte[] bytes(Path file) {
        long size = file.toFile().length();
        if (size <= MAX_BYTES && size > Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE) {
            throw new InputException(file + ": the file is too large for the Java heap; reading it needs about -Xmx"
                    + (size * (HEAP_PER_BYTE + 2) >> 20) + "m, which SARK_JAVA_OPTS can pass");
        }
        return TextFile.bytes(
                file, (int) Math.min(MAX_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE));
    }

    /** The mesh in the content of a file, which errors call {@code origin}. */
    public static Mesh read(byte[] content, String origin) {
        return read(content, origin, notice -> {});
    }

    /** The same, telling of what looks unintended in the mesh but may be meant. */
    public static Mesh read(byte[] content, String origin, Consumer<String> notices) {
        try {
            return parse(content, origin, notices);
        } catch (OutOfMemoryError e) {
            // Many groups on many facets can outgrow the estimate. All that was built is garbage by now.
            throw new InputException(origin + ": the mesh is too large for the Java heap; raise -Xmx", e);
        }
    }

    private static Mesh parse(byte[] content, String origin, Consumer<String> notices) {
        MshInput in = new MshInput(content, origin);
        MshContent mesh = new MshContent(in);
        double version = in.readFormat();
        MshSections sections = version < 4 ? new Msh2(in, mesh) : new Msh4(in, mesh);
        for (String section = in.openSection(); section != null; section = in.openSection()) {
            if (section.equals("PhysicalNames")) {
                readNames(in, mesh);
            } else if (!sections.read(section)) {
                in.skipSection();
            }
            in.closeSection();
        }
        try {
            MshAssembly assembly = new MshAssembly(mesh);
            Mesh built = assembly.build();
            Contacts.check(built).ifPresent(notices);
            boolean refined = version == 2.2 && mesh.links().isEmpty() && assembly.looksRefined();
            if (version == 2.2 && (mesh.hasGroups() || refined)) {
                PeriodicLinks.suspectDropped(built, refined).ifPresent(notices);
            }
            return built;
        } catch (InputException e) {
            throw new InputException(origin + ": " + e.getMessage(), e);
        }
    }

    private static void readNames(MshInput in, MshContent mesh) {
        for (int i = in.textCount(); i > 0; i--) {
            mesh.nameGroup(in.textInteger(), in.textInteger(), in.quotedName());
        }
    }
}
