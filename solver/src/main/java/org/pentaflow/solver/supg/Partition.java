package org.pentaflow.solver.supg;

import java.util.Arrays;
import java.util.Optional;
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
    private final DistributedMesh mesh;
    private final Directory owned;

    /** The masters of the slice's vertices, if the mesh is periodic. */
    private final Optional<Directory> masters;

    /** @param weights the work at each vertex of this rank's slice */
    public Partition(Communicator comm, MeshSlice slice, int @Nullable [] weights) {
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

    /** The values at all local vertices, ghosts included. */
    public double[] fromSlice(double[] inSlice, int width) {
        double[] values =
                Arrays.copyOf(owned.fetch(inSlice, width), local().mesh().vertexCount() * width);
        vertices().updateGhosts(values, width);
        return values;
    }
}
