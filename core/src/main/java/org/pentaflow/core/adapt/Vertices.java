package org.pentaflow.core.adapt;

import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/**
 * The vertices of a rank's trees. Each has a key of 64 bits that all ranks and all meshes of a run share: a hash of its number in the given
 * mesh, or of the keys of the edge that it halves. Its twin key is made alike from the masters, so periodic twins share it.
 */
final class Vertices {
    final LongArrayList keys = new LongArrayList();
    final LongArrayList twinKeys = new LongArrayList();

    /** Two for each: the ends of its edge, which come before it; or else -1 and its number in the given mesh. */
    final IntArrayList ends = new IntArrayList();

    /** Where they would be if no edge bulged. */
    final DoubleArrayList straight = new DoubleArrayList();

    private final LongIntHashMap byKey = new LongIntHashMap();
    private final int dimension;

    Vertices(int dimension) {
        this.dimension = dimension;
    }

    static long keyOf(int number) {
        return BitMixer.mix64(number + 1L);
    }

    static long between(long one, long other) {
        return BitMixer.mix64(one + other);
    }

    int count() {
        return keys.size();
    }

    /** -1 if there is none. */
    int find(long key) {
        return byKey.getOrDefault(key, -1);
    }

    /** The twin key of an edge's midpoint, which need not exist. */
    long edgeKey(int one, int other) {
        return between(twinKeys.get(one), twinKeys.get(other));
    }

    int ofRoot(Roots roots, int root, int corner) {
        int number = roots.vertex(root, corner);
        int vertex = byKey.putOrAdd(keyOf(number), count(), 0);
        if (vertex == count()) {
            keys.add(keyOf(number));
            twinKeys.add(keyOf(roots.master(root, corner)));
            ends.add(-1, number);
            straight.add(roots.point(root, corner));
        }
        return vertex;
    }

    int midpoint(int one, int other) {
        long key = between(keys.get(one), keys.get(other));
        int vertex = byKey.putOrAdd(key, count(), 0);
        if (vertex == count()) {
            keys.add(key);
            twinKeys.add(edgeKey(one, other));
            ends.add(one, other);
            for (int i = 0; i < dimension; i++) {
                straight.add((straight.get(one * dimension + i) + straight.get(other * dimension + i)) / 2);
            }
        }
        return vertex;
    }
}
