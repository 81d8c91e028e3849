package sark.scheme;

import java.util.function.Consumer;
import sark.mesh.Mesh;
import sark.scheme.CurvedElements.Shape;

/** Faults that tests plant in the geometry of an operator's curved elements. */
public enum CurvedFaults {
    /** The Jacobian is constant in the mass matrix. */
    JACOBIAN {
        @Override
        Consumer<Shape> spoil(Layout layout) {
            return shape -> {
                for (int k = 0; k < shape.inverseMass().length; k++) {
                    shape.inverseMass()[k] = k % (layout.modes + 1) == 0 ? 1 : 0;
                }
            };
        }
    },
    /** Each facet has the normal of its first sample throughout. */
    NORMAL {
        @Override
        Consumer<Shape> spoil(Layout layout) {
            int rows = layout.dimension + 1;
            return shape -> {
                for (int sample = 0; sample * rows < shape.facets().length; sample++) {
                    int first = sample - sample % layout.facetSamples;
                    System.arraycopy(shape.facets(), first * rows, shape.facets(), sample * rows, layout.dimension);
                }
            };
        }
    };

    abstract Consumer<Shape> spoil(Layout layout);

    public void plant(SpaceOperator space) {
        Mesh mesh = space.patches().mesh();
        Consumer<Shape> spoil = spoil(space.curved().orElseThrow().layout());
        for (int element = 0; element < mesh.elementCount(); element++) {
            for (int corner = 0; mesh.isCurved(element) && corner <= mesh.dimension(); corner++) {
                spoil.accept(space.curves.shape(element, corner));
            }
        }
    }
}
