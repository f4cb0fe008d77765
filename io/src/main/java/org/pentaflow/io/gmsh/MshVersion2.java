package org.pentaflow.io.gmsh;

import java.io.IOException;
import org.pentaflow.io.elements.MeshContent;
import org.pentaflow.io.elements.MeshInput;
import org.pentaflow.io.elements.Shape;

/** The nodes and elements of format 2.2. Their counts are text, also in a binary file. */
final class MshVersion2 {
    private MshVersion2() {}

    /** @param parametric whether each node is followed by its entity and its parameters there */
    static void readNodes(MeshInput input, MeshContent content, boolean parametric) throws IOException {
        for (int left = readCount(input); left > 0; left--) {
            content.addTag(input.integer());
            content.readPosition();
            if (parametric) {
                int dimension = input.integer();
                input.integer();
                for (int k = 0; k < dimension && dimension < 3; k++) {
                    input.real();
                }
            }
        }
        content.nodesDone();
    }

    static void readElements(MeshInput input, MeshContent content) throws IOException {
        content.cellsRepeatPerGroup();
        int left = readCount(input);
        while (left > 0) {
            // A binary file gives type and tag count once for a run of elements.
            if (!input.isBinary()) {
                input.integer();
            }
            Shape.Type type = content.type(input.integer());
            int run = input.isBinary() ? input.count(input.integer()) : 1;
            int tagCount = input.count(input.integer());
            for (int k = 0; k < run; k++) {
                if (input.isBinary()) {
                    input.integer();
                }
                int physical = tagCount > 0 ? Math.abs(input.integer()) : 0;
                for (int other = 1; other < tagCount; other++) {
                    input.integer();
                }
                content.readElement(type, physical == 0 ? new int[0] : new int[] {physical}, false);
            }
            left -= run;
        }
    }

    private static int readCount(MeshInput input) throws IOException {
        int count = input.count(input.textInteger());
        input.restOfLine();
        return count;
    }
}
