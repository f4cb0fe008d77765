package org.pentaflow.core.dg;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.CellMesh;
import org.pentaflow.core.mesh.Extrusion;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.mesh.SimplexTable;
import org.pentaflow.core.mesh.TimeCaps;

/**
 * The slab over a rank's cells: each is cut into n + 1 simplices, as in an extruded mesh. The first of them holds its
 * bottom, and the last its top. The cells' corners must be in the order of their global numbers.
 */
public final class DgLayer {
    public final DgSpace space;

    private final DgSpace spatial;
    private final int pieces;
    /** {@code [piece and node][spatial node]}: the values of the spatial basis, below each node. */
    private final double[][] below;

    /** @param cellsOfRun those of all slabs and ranks */
    public DgLayer(DgSpace spatial, long cellsOfRun) {
        this.spatial = spatial;
        int n = spatial.spaceDimension();
        pieces = n + 1;
        SimplexMesh mesh = TimeCaps.mark(Extrusion.layerOver(spatial.mesh()));
        int owned = spatial.cells().ownedCells() * pieces;
        int[] first = SimplexTable.ofFacets(mesh.cells(), n + 2).firstEqual();
        int[] faces = IntStream.range(0, first.length)
                .filter(facet -> first[facet] != facet && Math.min(facet, first[facet]) / (n + 2) < owned)
                .flatMap(facet -> IntStream.of(facet / (n + 2), first[facet] / (n + 2), facet % (n + 2)))
                .toArray();
        faces = IntStream.concat(
                        IntStream.of(faces),
                        IntStream.range(0, spatial.cells().faceCount()).flatMap(this::periodicFacesOver))
                .toArray();
        int[] global = spatial.cells().local().globalVertices();
        int[] numbers = new int[2 * global.length];
        Arrays.setAll(numbers, vertex -> 2 * global[vertex % global.length] + vertex / global.length);
        space = DgSpace.of(
                new CellMesh(new LocalMesh(mesh, numbers.length, numbers), owned, faces),
                n,
                spatial.basis().degree(),
                spatial.components(),
                cellsOfRun);
        int nodes = space.basis().size();
        below = new double[pieces * nodes][spatial.basis().size()];
        for (int at = 0; at < below.length; at++) {
            double[] inPiece = space.basis().node(at % nodes);
            double[] inCell = new double[pieces];
            for (int a = 0; a < inPiece.length; a++) {
                inCell[(at / nodes + a) % pieces] += inPiece[a];
            }
            spatial.basis().values(inCell, below[at]);
        }
    }

    /** Puts the slab between two times, and returns the velocities of its vertices; none if the mesh is at rest. */
    public double[] moveTo(MeshMotion motion, double start, double end) {
        int n = spatial.spaceDimension();
        double[] points = spatial.mesh().coordinates();
        double[] atRest = DoubleStream.of(start, end)
                .flatMap(time -> DoubleStream.of(MeshMotion.withTime(points, n, time)))
                .toArray();
        double[] moved = motion.inTime(atRest, 0);
        motion.checkOrientation(
                points, motion.at(points, end), n, spatial.mesh().cells(), end);
        motion.checkOrientation(atRest, moved, n + 1, space.mesh().cells(), 0);
        System.arraycopy(moved, 0, space.mesh().coordinates(), 0, moved.length);
        return motion.velocities(atRest, 0, start, end);
    }

    /** The coefficients of the function that keeps these spatial ones at all times, for the owned cells. */
    public double[] spread(double[] spatialState) {
        int m = space.components();
        double[] state = new double[space.ownedSize()];
        Arrays.setAll(
                state,
                at -> spatial.valueAt(spatialState, at / m / below.length, at % m, below[at / m % below.length]));
        return state;
    }

    /** The nodes at the top are the last of the last piece, and in the order of the spatial ones. */
    public double[] top(double[] state) {
        int size = spatial.blockSize();
        double[] top = new double[spatial.ownedSize()];
        for (int cell = 0; cell < spatial.cells().ownedCells(); cell++) {
            System.arraycopy(state, (cell + 1) * pieces * space.blockSize() - size, top, cell * size, size);
        }
        return top;
    }

    public Inflow inflowFrom(double[] spatialState) {
        double[] shapes = new double[spatial.basis().size()];
        return (region, component) -> {
            spatial.basis().values(region.elements[0].barycentric, shapes);
            return spatial.valueAt(spatialState, region.elements[0].cell() / pieces, component, shapes);
        };
    }

    /** All pieces of a cell but that of the opposite corner touch a facet, on both sides in the same order. */
    private IntStream periodicFacesOver(int face) {
        CellMesh cells = spatial.cells();
        int opposite = cells.opposite(face);
        if (spatial.mesh().groups().shiftOf(spatial.mesh().facetLabel(cells.cell(face, 0), opposite)).length == 0) {
            return IntStream.empty();
        }
        Region region = spatial.region();
        region.loadFace(cells, face);
        double[] middle = new double[pieces - 1];
        Arrays.fill(middle, 1.0 / middle.length);
        region.moveTo(middle);
        int across = IntStream.range(0, pieces)
                .filter(a -> region.elements[1].barycentric[a] < middle[0] / 2)
                .findFirst()
                .orElseThrow();
        return IntStream.range(0, pieces - 1).flatMap(k -> {
            int piece = k < opposite ? k : k + 1;
            return IntStream.of(
                    cells.cell(face, 0) * pieces + piece,
                    cells.cell(face, 1) * pieces + (k < across ? k : k + 1),
                    Math.floorMod(opposite - piece, pieces));
        });
    }
}
