package org.pentaflow.core.supg;

import com.carrotsearch.hppc.DoubleArrayList;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The values of a kernel's fields, and of the objects that it holds, in the order in which its C++ twin reads them. */
final class KernelImage {
    private final DoubleArrayList values = new DoubleArrayList();
    private final List<Object> objects = new ArrayList<>();

    private KernelImage() {}

    static double[] of(ElementKernel kernel) {
        KernelImage image = new KernelImage();
        try {
            image.add(kernel);
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot read " + kernel.getClass(), e);
        }
        return image.values.toArray();
    }

    private void add(Object value) throws IllegalAccessException {
        if (value instanceof Number number) {
            values.add(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            values.add(flag ? 1 : 0);
        } else if (value instanceof double[] array) {
            values.add(array.length);
            values.add(array);
        } else if (objects.contains(value)) {
            values.add(objects.indexOf(value));
        } else {
            values.add(objects.size());
            objects.add(value);
            Map<String, Field> byName = new TreeMap<>();
            for (Field field : value.getClass().getDeclaredFields()) {
                if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
                    field.setAccessible(true);
                    byName.put(field.getName(), field);
                }
            }
            for (Field field : byName.values()) {
                add(field.get(value));
            }
        }
    }
}
