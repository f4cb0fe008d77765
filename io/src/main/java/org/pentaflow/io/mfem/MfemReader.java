package org.pentaflow.io.mfem;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.io.Folders;

/** Reads "MFEM mesh v1.0" files of simplices, pentatopes included. Attributes become groups, known by their numbers. */
public final class MfemReader {
    /** MFEM's number for the simplex of each dimension. */
    private static final List<Integer> SIMPLICES = List.of(0, 1, 2, 4, 8);

    private static final Pattern WORD = Pattern.compile("\\S+");

    private final Path file;
    private final Iterator<String> lines;
    private final int fileLength;
    private Matcher words = WORD.matcher("");
    private int line;

    private MfemReader(Path file) {
        this.file = file;
        String text = Folders.readText(file);
        fileLength = text.length();
        lines = text.lines().iterator();
    }

    public static SimplexMesh read(Path file, Consumer<String> warnings) {
        return new MfemReader(file).readAll(warnings);
    }

    private SimplexMesh readAll(Consumer<String> warnings) {
        if (!(word() + " " + word() + " " + word()).equals("MFEM mesh v1.0")) {
            throw error(
                    "only the format \"MFEM mesh v1.0\" is read; save the mesh as a conforming one with straight sides");
        }
        int dimension = section("dimension");
        if (dimension < 1 || dimension > 4) {
            throw error("the dimension must be 1 to 4");
        }
        IntArrayList cells = new IntArrayList();
        Map<Integer, IntArrayList> regions = elements("elements", dimension, cells);
        IntArrayList facets = new IntArrayList();
        Map<Integer, IntArrayList> boundaries = elements("boundary", dimension - 1, facets);
        int vertices = section("vertices");
        String axes = word();
        if (!axes.equals(Integer.toString(dimension))) {
            throw error(
                    axes.equals("nodes")
                            ? "the mesh is curved; save it with straight sides, by SetCurvature(0)"
                            : "the cells have " + dimension + " dimensions, but the vertices do not");
        }
        if (IntStream.concat(IntStream.of(cells.toArray()), IntStream.of(facets.toArray()))
                .anyMatch(vertex -> vertex >= vertices)) {
            throw error("an element uses a vertex beyond these " + vertices);
        }
        DoubleArrayList coordinates = new DoubleArrayList();
        while (coordinates.size() < (long) vertices * dimension) {
            coordinates.add(real());
        }
        try {
            MeshBuilder builder = new MeshBuilder(dimension, coordinates.toArray(), cells.toArray());
            boundaries.forEach((tag, members) -> builder.group(dimension - 1, tag, tag.toString(), members.toArray()));
            regions.forEach((tag, members) -> builder.group(dimension, tag, tag.toString(), members.toArray()));
            return builder.build(warning -> warnings.accept(file + ": " + warning));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Adds their vertices to the list, and returns them by attribute. */
    private Map<Integer, IntArrayList> elements(String name, int dimension, IntArrayList all) {
        Map<Integer, IntArrayList> groups = new TreeMap<>();
        for (int left = section(name); left > 0; left--) {
            IntArrayList group = groups.computeIfAbsent(whole(), attribute -> new IntArrayList());
            if (whole() != SIMPLICES.get(dimension)) {
                throw error("this element is not a simplex of dimension " + dimension
                        + "; convert the mesh with Mesh::MakeSimplicial");
            }
            for (int corner = 0; corner <= dimension; corner++) {
                int vertex = whole();
                group.add(vertex);
                all.add(vertex);
            }
        }
        return groups;
    }

    private int section(String name) {
        if (!word().equals(name)) {
            throw error("expected the section \"" + name + "\"");
        }
        int count = whole();
        if (count > fileLength) {
            throw error("the count " + count + " does not fit the file, which is cut off or damaged");
        }
        return count;
    }

    private int whole() {
        String word = word();
        if (word.length() > 9 || !word.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            throw error("expected a whole number");
        }
        return Integer.parseInt(word);
    }

    private double real() {
        try {
            double value = Double.parseDouble(word());
            if (!Double.isFinite(value)) {
                throw error("a coordinate is " + value);
            }
            return value;
        } catch (NumberFormatException e) {
            throw error("expected a number");
        }
    }

    private String word() {
        while (!words.find()) {
            if (!lines.hasNext()) {
                throw error("the file is cut off; copy or save it again");
            }
            String text = lines.next();
            words = WORD.matcher(text.contains("#") ? text.substring(0, text.indexOf('#')) : text);
            line++;
        }
        return words.group();
    }

    private InputException error(String cause) {
        return new InputException(file + ":" + line + ": " + cause);
    }
}
