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
    /** The mesh is partitioned anew when one rank would have this many times the mean work. */
    private static final double REBALANCE = 1.2;

    private final Communicator comm;
    private final DistributedMesh mesh;
    private final Directory owned;

    /** The masters of the slice's vertices, if the mesh is periodic. */
    private final Optional<Directory> masters;

    /** @param weights the work at each vertex of this rank's slice */
    public Partition(Communicator comm, MeshSlice slice, int @Nullable [] weights) {
        this.comm = comm;
        mesh = MeshDistributor.distribute(comm, slice, weights);
        masters = slice.groups().periodic().isEmpty()
                ? Optional.empty()
                : Optional.of(new Directory(comm, slice.vertices(), mesh.masters()));
        owned = new Directory(comm, slice.vertices(), Arrays.copyOf(local().globalVertices(), local().ownedVertices()));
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

    int[] toSlice(int[] atVertices) {
        return whole(toSlice(IntStream.of(atVertices).asDoubleStream().toArray(), 1));
    }

    int[] fromSlice(int[] inSlice) {
        return whole(fromSlice(IntStream.of(inSlice).asDoubleStream().toArray(), 1));
    }

    /** @param work this rank's */
    boolean isUneven(double work) {
        return comm.max(work) * comm.size() > REBALANCE * comm.sum(work);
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
