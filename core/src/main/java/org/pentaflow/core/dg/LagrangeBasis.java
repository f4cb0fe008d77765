package org.pentaflow.core.dg;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Simplex;

/**
 * The polynomials of total degree p on a simplex. Node α, a multi-index that sums to p, lies at λ = α / p, and
 * φ_α = Π_a Π_{k < α_a} (p λ_a - k) / (k + 1). Nodes are in descending lexicographic order of α.
 */
public final class LagrangeBasis {
    private final int degree;
    private final int corners;
    private final List<int[]> indices = new ArrayList<>();

    public LagrangeBasis(int dimension, int degree) {
        this.degree = degree;
        corners = dimension + 1;
        enumerate(new int[corners], 0, degree);
    }

    public int degree() {
        return degree;
    }

    public int size() {
        return indices.size();
    }

    /** The node's barycentric coordinates. */
    public double[] node(int node) {
        return IntStream.of(indices.get(node))
                .mapToDouble(index -> (double) index / degree)
                .toArray();
    }

    /** Divides the simplex into pⁿ whose corners are nodes, by Freudenthal's rule: {@code [simplex][corner]}. */
    public int[] subdivision() {
        IntArrayList simplices = new IntArrayList();
        for (int node = 0; node < size(); node++) {
            int[] path = new int[corners];
            path[0] = node;
            extend(path, 1, 0, simplices);
        }
        return simplices.toArray();
    }

    /** The p corners, some of them repeated, whose mean is the node. */
    public int[] cornersOf(int node) {
        return IntStream.range(0, corners)
                .flatMap(a -> IntStream.generate(() -> a).limit(indices.get(node)[a]))
                .toArray();
    }

    public void values(double[] barycentric, double[] values) {
        for (int node = 0; node < indices.size(); node++) {
            values[node] = product(indices.get(node), barycentric, -1);
        }
    }

    /** ∇φ as {@code [node][axis]}. */
    void gradients(double[] barycentric, Simplex simplex, double[] gradients) {
        int d = corners - 1;
        int axes = gradients.length / indices.size();
        Arrays.fill(gradients, 0);
        for (int node = 0; node < indices.size(); node++) {
            int[] index = indices.get(node);
            for (int a = 0; a < corners; a++) {
                if (index[a] > 0) {
                    double slope = product(index, barycentric, a) * slope(index[a], barycentric[a]);
                    for (int axis = 0; axis < d; axis++) {
                        gradients[node * axes + axis] += slope * simplex.gradient(a, axis);
                    }
                }
            }
        }
    }

    /** Each step moves one unit of the index from a corner to the next, and a path takes each such step once. */
    private void extend(int[] path, int length, int taken, IntArrayList simplices) {
        if (length == corners) {
            simplices.add(path);
            return;
        }
        for (int a = 0; a < corners - 1; a++) {
            int[] next = indices.get(path[length - 1]).clone();
            if ((taken >> a & 1) == 0 && next[a] > 0) {
                next[a]--;
                next[a + 1]++;
                path[length] = IntStream.range(0, size())
                        .filter(node -> Arrays.equals(indices.get(node), next))
                        .findFirst()
                        .orElseThrow();
                extend(path, length + 1, taken | 1 << a, simplices);
            }
        }
    }

    private double product(int[] index, double[] barycentric, int skipped) {
        double product = 1;
        for (int a = 0; a < corners; a++) {
            for (int k = 0; a != skipped && k < index[a]; k++) {
                product *= (degree * barycentric[a] - k) / (k + 1);
            }
        }
        return product;
    }

    /** The derivative of one corner's factor. */
    private double slope(int index, double share) {
        double value = 1;
        double slope = 0;
        for (int k = 0; k < index; k++) {
            slope = (slope * (degree * share - k) + value * degree) / (k + 1);
            value *= (degree * share - k) / (k + 1);
        }
        return slope;
    }

    private void enumerate(int[] index, int corner, int left) {
        for (int taken = left; taken >= (corner == corners - 1 ? left : 0); taken--) {
            index[corner] = taken;
            if (corner == corners - 1) {
                indices.add(index.clone());
            } else {
                enumerate(index, corner + 1, left - taken);
            }
        }
    }
}
