package org.pentaflow.io.foreign;

import java.util.Optional;
import org.pentaflow.io.elements.Shape;

/** VTK's numbers for the types of cells, which SU2 uses too. */
final class VtkTypes {
    static final int POLYGON = 7;
    static final int PIXEL = 8;
    static final int VOXEL = 11;

    private VtkTypes() {}

    static Optional<Shape.Type> of(long number) {
        return Optional.ofNullable(
                switch ((int) Math.max(0, Math.min(number, 100))) {
                    case 1 -> new Shape.Type(Shape.POINT, 1);
                    case 3 -> new Shape.Type(Shape.LINE, 2);
                    case 5 -> new Shape.Type(Shape.TRIANGLE, 3);
                    case PIXEL, 9 -> new Shape.Type(Shape.QUADRILATERAL, 4);
                    case 10 -> new Shape.Type(Shape.TETRAHEDRON, 4);
                    case VOXEL, 12 -> new Shape.Type(Shape.HEXAHEDRON, 8);
                    case 13 -> new Shape.Type(Shape.PRISM, 6);
                    case 14 -> new Shape.Type(Shape.PYRAMID, 5);
                    case 21 -> new Shape.Type(Shape.LINE, 3);
                    case 22 -> new Shape.Type(Shape.TRIANGLE, 6);
                    case 23 -> new Shape.Type(Shape.QUADRILATERAL, 8);
                    case 24 -> new Shape.Type(Shape.TETRAHEDRON, 10);
                    case 25 -> new Shape.Type(Shape.HEXAHEDRON, 20);
                    case 26 -> new Shape.Type(Shape.PRISM, 15);
                    case 27 -> new Shape.Type(Shape.PYRAMID, 13);
                    case 28 -> new Shape.Type(Shape.QUADRILATERAL, 9);
                    case 29 -> new Shape.Type(Shape.HEXAHEDRON, 27);
                    case 32 -> new Shape.Type(Shape.PRISM, 18);
                    default -> null;
                });
    }

    /** A pixel or voxel lists its corners row by row, and all others round their faces. */
    static int[] cornerPlaces(long number) {
        return number == PIXEL || number == VOXEL ? new int[] {0, 1, 3, 2, 4, 5, 7, 6} : new int[0];
    }
}
