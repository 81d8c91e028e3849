package sark.scheme;

/** The blocks of rows that kernels read and write. {@link Batch} gives the layout of the geometric ones. */
enum Operand {
    /** ∇φ on the tent's bottom, and ∇δ. */
    FRONT,
    /** δ∇λⱼ. */
    EDGES,
    /** A facet's outward unit normal, and δ|∇λⱼ|. */
    FACET,
    /** Each sample's position, time on the bottom, and tent height. */
    PLACE,
    /** The same, seen from the element across the facet. */
    PLACE_OUTSIDE,
    /** u. */
    STATE,
    /** u across the facet. */
    STATE_OUTSIDE,
    /** g(u) − f(u)·∇φ. */
    MAPPED,
    /** g(u). */
    DENSITY,
    /** What the weak form is applied to. */
    FLUXES,
    /** f·∇δ. */
    ALONG_SLOPE,
    /** The derivatives of u along the edges from the pole. */
    GRADIENTS,
    /** A(U). */
    RATES,
    /** λ₀. */
    POLE_SHARE,
    /** The largest value of something over an element's samples. */
    LARGEST,
    /** The size of each component of the problem's data, against which round-off is told. */
    DATA_SIZE,
    /** A tent's weight in the diffusion. */
    WEIGHT,
    /** The inverse of a curved element's mass matrix. */
    INVERSE_MASS,
    /** ∇λⱼ·∇λₖ. */
    METRIC,
    /** A facet's penalty, and the ratio of the heights on its two sides. */
    FACET_SHAPE
}
