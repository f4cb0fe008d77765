package org.pentaflow.parallel;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.PeriodicPair;
import org.pentaflow.core.mesh.PointMatch;

/**
 * Which vertices of a mesh in slices lie on each other across its periodic sides. All is collective.
 *
 * @param images for each vertex of the slice and each pair, its twin on the second side and then that on the first; or -1
 */
public record Twins(MeshSlice slice, int[] images) {
    /** Joins the sides of a mesh, which must match. */
    public static MeshSlice join(Communicator comm, MeshSlice slice, List<PeriodicPair> pairs, int spaceDimension) {
        if (pairs.isEmpty()) {
            return slice;
        }
        List<PeriodicPair> found = pairs.stream()
                .map(pair -> pair.between(
                        boundsOf(comm, slice, pair.from()), boundsOf(comm, slice, pair.to()), spaceDimension))
                .toList();
        int[] labels = IntStream.of(slice.facetLabels())
                .map(label -> label > 0 && pairs.stream().anyMatch(pair -> pair.holds(label)) ? -label : label)
                .toArray();
        return new MeshSlice(
                slice.dimension(),
                slice.vertices(),
                slice.coordinates(),
                slice.cellSlices(),
                slice.cells(),
                labels,
                new Groups(slice.groups().all(), slice.groups().patches(), found));
    }

    /** For a mesh whose sides have been joined. A vertex has no twin where the other side is less refined. */
    static Twins of(Communicator comm, MeshSlice slice) {
        List<PeriodicPair> pairs = slice.groups().periodic();
        int width = 2 * pairs.size();
        int[] images = new int[slice.vertices().count(comm.rank()) * width];
        for (int column = 0; column < width; column++) {
            PeriodicPair pair = pairs.get(column / 2);
            boolean forward = column % 2 == 0;
            int[] own = verticesOf(slice, forward ? pair.from() : pair.to(), -1);
            int[] others = verticesOf(slice, forward ? pair.to() : pair.from(), -1);
            Bounds bounds = slice.bounds(comm);
            int[] found = match(
                    comm,
                    slice.dimension(),
                    pair.comparable(pointsOf(comm, slice, own), forward, bounds),
                    pair.comparable(pointsOf(comm, slice, others), !forward, bounds),
                    others);
            int[] stored = new Directory(comm, slice.vertices(), own)
                    .store(IntStream.of(found).map(vertex -> vertex + 1).toArray(), 1);
            for (int vertex = 0; vertex < stored.length; vertex++) {
                images[vertex * width + column] = stored[vertex] - 1;
            }
        }
        return new Twins(slice, images);
    }

    int width() {
        return 2 * slice.groups().periodic().size();
    }

    /** The column of the images for a facet with this label; -1 if it is not periodic. Not collective. */
    int columnOf(int label) {
        List<PeriodicPair> pairs = slice.groups().periodic();
        for (int k = 0; label < 0 && k < pairs.size(); k++) {
            if (pairs.get(k).holds(-label)) {
                return 2 * k + (pairs.get(k).from().contains(-label) ? 0 : 1);
            }
        }
        return -1;
    }

    /** For each vertex of the slice, the lowest among itself and its twins, and theirs. */
    int[] masters(Communicator comm) {
        int[] masters = slice.vertices().rowsOf(comm.rank()).toArray();
        if (width() == 0) {
            return masters;
        }
        int[] linked =
                IntStream.range(0, images.length).filter(at -> images[at] >= 0).toArray();
        Directory twins = new Directory(
                comm,
                slice.vertices(),
                IntStream.of(linked).map(at -> images[at]).toArray());
        boolean changed = true;
        while (comm.any(changed)) {
            changed = false;
            int[] theirs = twins.fetch(masters, 1);
            for (int k = 0; k < linked.length; k++) {
                int vertex = linked[k] / width();
                changed |= theirs[k] < masters[vertex];
                masters[vertex] = Math.min(masters[vertex], theirs[k]);
            }
        }
        return masters;
    }

    /** Points meet on the rank of their key; the candidates also go to the next, if they are near its keys. */
    private static int[] match(Communicator comm, int d, double[] wanted, double[] among, int[] numbers) {
        IntArrayList homes = new IntArrayList();
        IntArrayList sent = new IntArrayList();
        DoubleArrayList points = new DoubleArrayList();
        for (int point = 0; point < numbers.length; point++) {
            double key = PointMatch.key(among, point, d);
            for (int home = homeOf(comm, key - PointMatch.WINDOW);
                    home <= homeOf(comm, key + PointMatch.WINDOW);
                    home++) {
                homes.add(home);
                sent.add(numbers[point]);
                points.add(among, point * d, d);
            }
        }
        Router candidates = new Router(comm, homes.toArray());
        int[] arrived = candidates.send(sent.toArray(), 1);
        Router questions = new Router(
                comm,
                IntStream.range(0, wanted.length / d)
                        .map(point -> homeOf(comm, PointMatch.key(wanted, point, d)))
                        .toArray());
        int[] found = PointMatch.find(questions.send(wanted, d), candidates.send(points.toArray(), d), d);
        return questions.reply(
                IntStream.of(found)
                        .map(place -> place < 0 ? -1 : arrived[place])
                        .toArray(),
                1);
    }

    private static int homeOf(Communicator comm, double key) {
        return Math.max(0, Math.min(comm.size() - 1, (int) (key * comm.size())));
    }

    private static int[] verticesOf(MeshSlice slice, Set<Integer> labels, int sign) {
        return IntStream.of(PeriodicPair.facets(
                        slice.cells(),
                        slice.facetLabels(),
                        slice.corners(),
                        labels.stream().map(label -> sign * label).collect(Collectors.toSet())))
                .sorted()
                .distinct()
                .toArray();
    }

    private static double[] pointsOf(Communicator comm, MeshSlice slice, int[] vertices) {
        return new Directory(comm, slice.vertices(), vertices).fetch(slice.coordinates(), slice.dimension());
    }

    private static Bounds boundsOf(Communicator comm, MeshSlice slice, Set<Integer> labels) {
        return slice.movedTo(pointsOf(comm, slice, verticesOf(slice, labels, 1)))
                .bounds(comm);
    }
}
