package org.pentaflow.core.supg;

import com.carrotsearch.hppc.DoubleArrayList;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The values of a kernel's fields, and of the objects that it holds, in the order in which its C++ twin reads them. */
final class KernelImage {
    /** In place of the length and the values of a {@link Scratch} array. */
    private static final double SKIPPED = -1;

    /** The kernel's name as a C string. */
    final byte[] name;

    final double[] values;
    /** The inputs that the kernel and its objects declare. */
    final List<Input> inputs;

    private final DoubleArrayList taken = new DoubleArrayList();
    private final List<Object> objects = new ArrayList<>();

    private KernelImage(ElementKernel kernel) throws IllegalAccessException {
        add(kernel);
        name = (kernel.getClass().getName() + '\0').getBytes(StandardCharsets.US_ASCII);
        values = taken.toArray();
        taken.release();
        inputs = objects.stream()
                .filter(Input.class::isInstance)
                .map(Input.class::cast)
                .toList();
    }

    static KernelImage of(ElementKernel kernel) {
        try {
            return new KernelImage(kernel);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot read " + kernel.getClass(), e);
        }
    }

    Stream<Input> inputs(Input.Name wanted) {
        return inputs.stream().filter(input -> input.name.equals(wanted));
    }

    /** The number by which the C++ twin knows one of the kernel's objects. */
    int numberOf(Object object) {
        return objects.indexOf(object);
    }

    private void add(Object value) throws IllegalAccessException {
        if (value instanceof Number number) {
            taken.add(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            taken.add(flag ? 1 : 0);
        } else if (value instanceof double[] array) {
            taken.add(array.length);
            taken.add(array);
        } else if (objects.contains(value)) {
            taken.add(objects.indexOf(value));
        } else {
            taken.add(objects.size());
            objects.add(value);
            Map<String, Field> byName = new TreeMap<>();
            for (Field field : value.getClass().getDeclaredFields()) {
                if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
                    field.setAccessible(true);
                    byName.put(field.getName(), field);
                }
            }
            for (Field field : byName.values()) {
                add(field.isAnnotationPresent(Scratch.class) ? SKIPPED : field.get(value));
            }
        }
    }
}
