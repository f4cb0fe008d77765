package org.pentaflow.core.slab;

import java.util.stream.IntStream;
import org.pentaflow.core.mesh.LocalMesh;

/** Which of two vertices advances first through a prism, when their next time levels are equal. All ranks decide alike. */
public interface Cut {
    /** The vertex with the lower number in the mesh file goes first. */
    Cut BY_NUMBERS = local -> new double[local.globalVertices().length];

    /**
     * An order that is unrelated to the geometry, so it favours no direction: that of the vertices' numbers, with their bits
     * reversed. Along any row of a regular mesh the cut then alternates, where a hash would leave noise behind a shock. A
     * periodic image takes its master's place. With local steps the order turns round from level to level, so that the
     * errors of two steps cancel in part.
     */
    Cut SCATTERED = new Cut() {
        @Override
        public double[] leads(LocalMesh local) {
            return IntStream.of(local.masters())
                    .mapToDouble(master -> Integer.reverse(local.globalVertices()[master]))
                    .toArray();
        }

        @Override
        public boolean alternates() {
            return true;
        }
    };

    /** For each local vertex, its lead. The higher goes first, and on a tie the lower number. */
    double[] leads(LocalMesh local);

    /** Whether a vertex's lead changes its sign from each of its time levels to the next. */
    default boolean alternates() {
        return false;
    }

    /** The vertex that lies farther along this direction goes first. */
    static Cut toward(double[] direction) {
        int n = direction.length;
        return local -> {
            double[] leads = new double[local.globalVertices().length];
            for (int at = 0; at < leads.length * n; at++) {
                leads[at / n] += direction[at % n] * local.mesh().coordinates()[at];
            }
            return leads;
        };
    }
}
