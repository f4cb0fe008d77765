package org.pentaflow.core.mesh;

import java.util.Locale;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;

/** Refuses a mesh before it is made, if it would outgrow 32-bit indices or this process's memory. */
public final class Limits {
    /** A cell's vertices and labels, and twice as much again while they are worked out. */
    private static final int BYTES_PER_CORNER = 24;

    private Limits() {}

    /** @param action what would make the mesh, as the subject of a sentence */
    public static void checkIndices(String action, double cells, int dimension) {
        int most = (Integer.MAX_VALUE - 8) / (dimension + 1);
        if (cells > most) {
            throw new InputException(
                    action + " gives " + Places.number(cells) + " cells; 32-bit indices allow " + most);
        }
    }

    public static void checkMesh(String action, double cells, int dimension) {
        checkIndices(action, cells, dimension);
        double bytes = cells * (dimension + 1) * BYTES_PER_CORNER;
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "%s gives %s cells, which need about %.1f GB of memory; there are %.1f GB",
                    action,
                    Places.number(cells),
                    1e-9 * bytes,
                    1e-9 * heap));
        }
    }
}
