package org.pentaflow.io.mesh;

import com.carrotsearch.hppc.DoubleArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.mesh.Group;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;
import org.pentaflow.parallel.Slices;

/** Pentaflow's own mesh format, which ranks read in slices. */
public final class MeshFile {
    public static final FileFormat FORMAT = new FileFormat("pentaflow mesh", 1);

    private static final String DEPTHS = "depths";

    private MeshFile() {}

    public static void write(Path path, SimplexMesh mesh) {
        write(path, mesh, new int[0]);
    }

    /** @param depths the bisections that each cell has behind it; or none */
    public static void write(Path path, SimplexMesh mesh, int[] depths) {
        Hdf5File.write(path, null, FORMAT, file -> {
            put(file, mesh.dimension(), mesh.coordinates(), mesh.cells(), mesh.facetLabels(), mesh.groups());
            if (depths.length > 0) {
                file.put(DEPTHS, depths, 1);
            }
        });
    }

    /** Those that were written, for this rank's cells; or none. It is collective if it has a communicator. */
    public static int[] readDepths(@Nullable Communicator comm, Path path) {
        try (Hdf5File file = Hdf5File.open(path, comm, FORMAT)) {
            Slices cells = new Slices(file.rows("cells"), comm == null ? 1 : comm.size());
            int rank = comm == null ? 0 : comm.rank();
            return file.has(DEPTHS) ? file.ints(DEPTHS, cells.first(rank), cells.count(rank)) : new int[0];
        }
    }

    public static SimplexMesh read(Path path) {
        try (Hdf5File file = Hdf5File.open(path, null, FORMAT)) {
            return get(file);
        }
    }

    /** Collective. The file must be one that {@link #read} accepts. */
    public static MeshSlice readSlice(Communicator comm, Path path) {
        try (Hdf5File file = Hdf5File.open(path, comm, FORMAT)) {
            Slices vertices = new Slices(file.rows("coordinates"), comm.size());
            Slices cells = new Slices(file.rows("cells"), comm.size());
            int rank = comm.rank();
            return new MeshSlice(
                    file.width("coordinates"),
                    vertices,
                    file.doubles("coordinates", vertices.first(rank), vertices.count(rank)),
                    cells,
                    file.ints("cells", cells.first(rank), cells.count(rank)),
                    file.ints("facet_labels", cells.first(rank), cells.count(rank)),
                    groups(file));
        }
    }

    /** The mesh in a file of any kind that holds one. */
    public static SimplexMesh get(Hdf5File file) {
        SimplexMesh mesh = new SimplexMesh(
                file.width("coordinates"),
                file.doubles("coordinates"),
                file.ints("cells"),
                file.ints("facet_labels"),
                groups(file));
        int patches = mesh.groups().patches().size();
        if (mesh.dimension() > 4
                || file.width("cells") != mesh.corners()
                || mesh.cellCount() == 0
                || mesh.facetLabels().length != mesh.cells().length
                || !Arrays.stream(mesh.coordinates()).allMatch(Double::isFinite)
                || Arrays.stream(mesh.cells()).anyMatch(vertex -> vertex < 0 || vertex >= mesh.vertexCount())
                || Arrays.stream(mesh.facetLabels()).anyMatch(label -> label < -patches || label > patches)) {
            throw file.damaged("its cells, coordinates and labels do not fit together");
        }
        return mesh;
    }

    /** Collective. Adds a mesh to a file of any kind. */
    public static void put(Hdf5File file, MeshSlice slice) {
        put(file, slice.dimension(), slice.coordinates(), slice.cells(), slice.facetLabels(), slice.groups());
    }

    private static void put(
            Hdf5File file, int dimension, double[] coordinates, int[] cells, int[] labels, Groups groups) {
        file.put("coordinates", coordinates, dimension);
        file.put("cells", cells, dimension + 1);
        file.put("facet_labels", labels, dimension + 1);
        List<Group> all = groups.all();
        file.putShared(
                "groups",
                all.stream()
                        .flatMapToDouble(g -> DoubleStream.of(g.dimension(), g.tag(), (double) g.members()))
                        .toArray(),
                3);
        file.putSharedText(
                "group_names", all.stream().map(group -> group.name() + "\n").collect(Collectors.joining()));
        DoubleArrayList counts = new DoubleArrayList();
        DoubleArrayList members = new DoubleArrayList();
        for (int k = 0; k < groups.patches().size(); k++) {
            Groups.Patch patch = groups.patches().get(k);
            counts.add((double) patch.boundaryFacets(), (double) patch.interiorFacets());
            for (int group : patch.groups()) {
                members.add(k + 1, group);
            }
        }
        file.putShared("patches", counts.toArray(), 2);
        file.putShared("patch_groups", members.toArray(), 2);
    }

    private static Groups groups(Hdf5File file) {
        double[] table = file.doubles("groups");
        String[] names = file.sharedText("group_names").split("\n", -1);
        double[] counts = file.doubles("patches");
        double[] members = file.doubles("patch_groups");
        try {
            List<Group> all = IntStream.range(0, table.length / 3)
                    .mapToObj(k ->
                            new Group((int) table[3 * k], (int) table[3 * k + 1], names[k], (long) table[3 * k + 2]))
                    .toList();
            List<Groups.Patch> patches = IntStream.range(0, counts.length / 2)
                    .mapToObj(k -> new Groups.Patch(new ArrayList<>(), (long) counts[2 * k], (long) counts[2 * k + 1]))
                    .toList();
            for (int at = 0; at < members.length; at += 2) {
                patches.get((int) members[at] - 1).groups().add(Objects.checkIndex((int) members[at + 1], all.size()));
            }
            return new Groups(all, patches);
        } catch (IndexOutOfBoundsException e) {
            throw file.damaged("its groups and patches do not fit together");
        }
    }
}
