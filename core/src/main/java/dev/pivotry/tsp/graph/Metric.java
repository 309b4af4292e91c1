package dev.pivotry.tsp.graph;

/** How a distance follows from coordinates. All but the last are TSPLIB's types, with its rounding. */
public enum Metric {
    EUC_2D(2),
    EUC_3D(3),
    MAX_2D(2),
    MAX_3D(3),
    MAN_2D(2),
    MAN_3D(3),
    CEIL_2D(2),
    GEO(2),
    ATT(2),
    XRAY1(3),
    XRAY2(3),
    /** The Euclidean distance, not rounded. */
    STRAIGHT(3);

    private final int dimensions;

    Metric(int dimensions) {
        this.dimensions = dimensions;
    }

    /** Returns the number of coordinates that count. */
    public int dimensions() {
        return dimensions;
    }
}
