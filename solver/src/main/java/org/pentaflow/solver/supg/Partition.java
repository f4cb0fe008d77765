package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.DistributedMesh;
import org.pentaflow.parallel.MeshDistributor;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.NodeLayout;

/** A rank's part of the mesh, and the way between its vertices and the slices that files hold. All is collective. */
public final class Partition {
    /** The mesh is partitioned anew when its imbalance has grown by this factor. */
    private static final double REBALANCE = 1.15;

    private final Communicator comm;
    private final MeshSlice slice;
    private final DistributedMesh mesh;
    private final Directory owned;
    private final double firstImbalance;

    /** The masters of the slice's vertices, if the mesh is periodic. */
    private final Optional<Directory> masters;

    /** @param weights the work at each vertex of this rank's slice */
    public Partition(Communicator comm, MeshSlice slice, int @Nullable [] weights) {
        this.comm = comm;
        this.slice = slice;
        mesh = MeshDistributor.distribute(comm, slice, weights);
        masters = slice.groups().periodic().isEmpty()
                ? Optional.empty()
                : Optional.of(new Directory(comm, slice.vertices(), mesh.masters()));
        owned = new Directory(comm, slice.vertices(), Arrays.copyOf(local().globalVertices(), local().ownedVertices()));
        firstImbalance = weights == null ? 1 : imbalance(fromSlice(weights));
    }

    /** The mesh that has been partitioned. */
    MeshSlice slice() {
        return slice;
    }

    public LocalMesh local() {
        return mesh.local();
    }

    public NodeLayout vertices() {
        return mesh.vertices();
    }

    public double[] toSlice(double[] atVertices, int width) {
        double[] stored = owned.store(Arrays.copyOf(atVertices, local().ownedVertices() * width), width);
        return masters.map(rows -> rows.fetch(stored, width)).orElse(stored);
    }

    /** Brings the ghosts of these values up to date, and returns them. */
    double[] withGhosts(double[] values, int width) {
        if (width > 0) {
            vertices().updateGhosts(values, width);
        }
        return values;
    }

    int[] toSlice(int[] atVertices) {
        return whole(toSlice(IntStream.of(atVertices).asDoubleStream().toArray(), 1));
    }

    int[] fromSlice(int[] inSlice) {
        return whole(fromSlice(IntStream.of(inSlice).asDoubleStream().toArray(), 1));
    }

    /** @param weights the work at each local vertex, ghosts included */
    boolean isUneven(int[] weights) {
        return imbalance(weights) > REBALANCE * firstImbalance;
    }

    /** Of the cells that the ranks compute. */
    private double imbalance(int[] weights) {
        long work = 0;
        for (int vertex : local().mesh().cells()) {
            work += weights[vertex];
        }
        return comm.max((double) work) * comm.size() / comm.sum(work);
    }

    /** With so many intervals, a vertex's blocks in the matrix grow like this, and its elements nearly so. */
    static int work(int factor) {
        return 3 * factor + 1;
    }

    private static int[] whole(double[] values) {
        return DoubleStream.of(values).mapToInt(value -> (int) value).toArray();
    }

    /** The values at all local vertices, ghosts included. */
    public double[] fromSlice(double[] inSlice, int width) {
        double[] values =
                Arrays.copyOf(owned.fetch(inSlice, width), local().mesh().vertexCount() * width);
        vertices().updateGhosts(values, width);
        return values;
    }
}
