package org.pentaflow.io.gmsh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;

/** Writes a mesh in a random layout, with gapped node tags in shuffled order and shuffled corners. */
final class MshWriter {
    private final ByteBuffer out = ByteBuffer.allocate(1 << 16);
    private final SimplexMesh mesh;
    private final Random random;
    private final boolean modern;
    private final boolean binary;
    private final int sizeBytes;
    /** Rising with the vertex number. */
    private final int[] tags;

    private MshWriter(SimplexMesh mesh, Random random) {
        this.mesh = mesh;
        this.random = random;
        modern = random.nextBoolean();
        binary = random.nextBoolean();
        sizeBytes = modern && random.nextBoolean() ? 4 : 8;
        out.order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        tags = random.ints(mesh.vertexCount(), 1, random.nextBoolean() ? 3 : 1_000_000)
                .toArray();
        Arrays.parallelPrefix(tags, Integer::sum);
    }

    static byte[] write(SimplexMesh mesh, Random random) {
        MshWriter writer = new MshWriter(mesh, random);
        writer.header();
        writer.nodes();
        writer.elements();
        return Arrays.copyOf(writer.out.array(), writer.out.position());
    }

    private void header() {
        text("$MeshFormat\n" + (modern ? "4.1 " : "2.2 ") + (binary ? "1 " : "0 ") + sizeBytes + "\n");
        if (binary) {
            integers(1);
        }
        text("\n$EndMeshFormat\n");
    }

    private void nodes() {
        List<Integer> order = shuffled(tags.length);
        text("$Nodes\n");
        if (modern) {
            sizes(1, tags.length, tags[0], tags[tags.length - 1]);
            integers(mesh.dimension(), 1, 0);
            sizes(tags.length);
            order.forEach(vertex -> sizes(tags[vertex]));
        } else {
            text(tags.length + "\n");
        }
        for (int vertex : order) {
            if (!modern) {
                integers(tags[vertex]);
            }
            for (int axis = 0; axis < 3; axis++) {
                double x = axis < mesh.dimension() ? mesh.coordinates()[vertex * mesh.dimension() + axis] : 5;
                if (binary) {
                    out.putDouble(x);
                } else {
                    text(x + " ");
                }
            }
        }
        text("\n$EndNodes\n");
    }

    private void elements() {
        int type = 1 << (mesh.dimension() - 1);
        int count = mesh.cellCount();
        text("$Elements\n");
        if (modern) {
            sizes(1, count, 1, count);
            integers(mesh.dimension(), 1, type);
            sizes(count);
        } else {
            text(count + "\n");
            if (binary) {
                integers(type, count, 0);
            }
        }
        for (int cell : shuffled(count)) {
            int[] nodes = shuffled(mesh.corners()).stream()
                    .mapToInt(a -> tags[mesh.vertex(cell, a)])
                    .toArray();
            if (modern) {
                sizes(cell + 1);
                sizes(nodes);
            } else {
                integers(binary ? new int[] {cell + 1} : new int[] {cell + 1, type, 0});
                integers(nodes);
            }
        }
        text("\n$EndElements");
    }

    private List<Integer> shuffled(int count) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order;
    }

    private void sizes(int... values) {
        if (binary && sizeBytes == 8) {
            Arrays.stream(values).forEach(out::putLong);
        } else {
            integers(values);
        }
    }

    private void integers(int... values) {
        for (int value : values) {
            if (binary) {
                out.putInt(value);
            } else {
                text(value + " ");
            }
        }
    }

    private void text(String text) {
        out.put(text.getBytes(StandardCharsets.UTF_8));
    }
}
