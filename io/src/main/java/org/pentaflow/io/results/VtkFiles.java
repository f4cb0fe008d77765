package org.pentaflow.io.results;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Orientation;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.text.Markup;

/** VTK's XML files: an unstructured grid with inline binary data, and a collection of them. */
public final class VtkFiles {
    /** VTK's numbers for a line, a triangle and a tetrahedron. */
    private static final int[] CELL_TYPES = {3, 5, 10};

    private VtkFiles() {}

    public static void writeGrid(Path file, Snapshot snapshot) {
        int corners = snapshot.corners();
        int cells = snapshot.cells().length / corners;
        StringBuilder xml = new StringBuilder(header("UnstructuredGrid"));
        xml.append("<UnstructuredGrid>\n<Piece NumberOfPoints=\"" + snapshot.points().length / 3 + "\" NumberOfCells=\""
                + cells + "\">\n");
        xml.append("<Points>\n").append(array("Points", 3, snapshot.points())).append("</Points>\n<Cells>\n");
        xml.append(array(
                "connectivity",
                IntStream.of(
                        Orientation.positive(snapshot.cells(), corners - 1, snapshot.cells(), snapshot.points(), 3))));
        xml.append(array("offsets", IntStream.rangeClosed(1, cells).map(cell -> cell * corners)));
        xml.append(array("types", IntStream.range(0, cells).map(cell -> CELL_TYPES[corners - 2])));
        xml.append("</Cells>\n<PointData>\n");
        snapshot.fields().forEach(field -> xml.append(array(field.name(), field.width(), field.values())));
        AtomicFile.writeText(file, xml + "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    /** @param grids each grid's file name, beside the collection, by time */
    public static void writeCollection(Path file, Map<Double, String> grids) {
        StringBuilder xml = new StringBuilder(header("Collection")).append("<Collection>\n");
        grids.forEach((time, name) ->
                xml.append("<DataSet timestep=\"" + time + "\" file=\"" + Markup.escape(name) + "\"/>\n"));
        AtomicFile.writeText(file, xml + "</Collection>\n</VTKFile>\n");
    }

    private static String header(String type) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"" + type
                + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt32\">\n";
    }

    private static String array(String name, int width, double[] values) {
        ByteBuffer block = block(Double.BYTES * (long) values.length);
        block.asDoubleBuffer().put(values);
        return array("Float64", name, width, block);
    }

    private static String array(String name, IntStream numbers) {
        int[] values = numbers.toArray();
        ByteBuffer block = block(Integer.BYTES * (long) values.length);
        block.asIntBuffer().put(values);
        return array("Int32", name, 1, block);
    }

    /** A block starts with its length. */
    private static ByteBuffer block(long bytes) {
        return ByteBuffer.allocate(Math.toIntExact(Integer.BYTES + bytes))
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt((int) bytes);
    }

    @SuppressWarnings("ByteBufferBackingArray") // block() allocates it
    private static String array(String type, String name, int width, ByteBuffer block) {
        return "<DataArray type=\"" + type + "\" Name=\"" + Markup.escape(name) + "\" NumberOfComponents=\"" + width
                + "\" format=\"binary\">" + Base64.getEncoder().encodeToString(block.array()) + "</DataArray>\n";
    }
}
