package org.pentaflow.core.mesh;

import java.util.Arrays;

/** Finds equal simplices, whatever the order of their vertices, in buckets of their lowest vertex, each sorted on a hash. */
public final class SimplexTable {
    /** Fills in the vertices of one of the simplices. */
    @FunctionalInterface
    public interface Source {
        void vertices(int simplex, int[] into);
    }

    private final Source source;
    /** The hash in the high half, the simplex in the low. */
    private final long[] entries;

    /** Where each bucket starts among the entries, and then their count. */
    private final int[] starts;
    /** A simplex's bucket is its lowest vertex shifted right by this, which keeps small tables small. */
    private final int shift;

    private final int[] wanted;
    private final int[] candidate;

    public SimplexTable(int count, int corners, Source source) {
        this.source = source;
        wanted = new int[corners];
        candidate = new int[corners];
        int highest = 0;
        for (int simplex = 0; simplex < count; simplex++) {
            source.vertices(simplex, wanted);
            highest = Math.max(highest, lowest(wanted));
        }
        shift = Integer.SIZE - Integer.numberOfLeadingZeros(highest / (count + 1));
        starts = new int[(highest >> shift) + 2];
        for (int simplex = 0; simplex < count; simplex++) {
            source.vertices(simplex, wanted);
            starts[lowest(wanted) >> shift]++;
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
            starts[bucket] += starts[bucket - 1];
        }
        entries = new long[count];
        for (int simplex = count - 1; simplex >= 0; simplex--) {
            source.vertices(simplex, wanted);
            entries[--starts[lowest(wanted) >> shift]] = (long) hash(wanted) << 32 | simplex;
        }
        for (int bucket = 0; bucket + 1 < starts.length; bucket++) {
            Arrays.sort(entries, starts[bucket], starts[bucket + 1]);
        }
    }

    /** A table of simplices that lie one after another. */
    public static SimplexTable of(int[] vertices, int corners) {
        return new SimplexTable(
                vertices.length / corners,
                corners,
                (k, into) -> System.arraycopy(vertices, k * corners, into, 0, corners));
    }

    /** A table of all facets of the cells: facet {@code cell * corners + a} is opposite corner a. */
    public static SimplexTable ofFacets(int[] cells, int corners) {
        return new SimplexTable(cells.length, corners - 1, (facet, into) -> {
            int opposite = facet % corners;
            for (int k = 0; k < into.length; k++) {
                into[k] = cells[facet - opposite + (k < opposite ? k : k + 1)];
            }
        });
    }

    /** For each simplex, the first that is equal to it, which may be itself. */
    public int[] firstEqual() {
        int[] first = new int[entries.length];
        int runStart = 0;
        for (int at = 0; at < entries.length; at++) {
            int simplex = (int) entries[at];
            if (entries[at] >> 32 != entries[runStart] >> 32 || at == 0) {
                runStart = at;
                first[simplex] = simplex;
            } else {
                source.vertices(simplex, wanted);
                first[simplex] = scan(runStart);
            }
        }
        return first;
    }

    /** The first simplex with these vertices, or -1. */
    public int find(int[] vertices, int from) {
        System.arraycopy(vertices, from, wanted, 0, wanted.length);
        int bucket = lowest(wanted) >> shift;
        if (bucket + 1 >= starts.length) {
            return -1;
        }
        int at = Arrays.binarySearch(entries, starts[bucket], starts[bucket + 1], (long) hash(wanted) << 32);
        return scan(at < 0 ? -at - 1 : at);
    }

    private int scan(int from) {
        int hash = hash(wanted);
        Arrays.sort(wanted);
        for (int at = from; at < entries.length && entries[at] >> 32 == hash; at++) {
            source.vertices((int) entries[at], candidate);
            Arrays.sort(candidate);
            if (Arrays.equals(wanted, candidate)) {
                return (int) entries[at];
            }
        }
        return -1;
    }

    private static int lowest(int[] vertices) {
        int lowest = vertices[0];
        for (int vertex : vertices) {
            lowest = Math.min(lowest, vertex);
        }
        return lowest;
    }

    /** The same for every order of the vertices. */
    public static int hash(int[] vertices) {
        int sum = 0;
        for (int vertex : vertices) {
            sum += com.carrotsearch.hppc.BitMixer.mix32(vertex + 1);
        }
        return sum;
    }

    /** At the first of each set of equal simplices, their number; at the others, 0. */
    public int[] copies() {
        int[] first = firstEqual();
        int[] copies = new int[first.length];
        for (int simplex : first) {
            copies[simplex]++;
        }
        return copies;
    }
}
