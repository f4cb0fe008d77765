package org.pentaflow.translator;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/**
 * Translates every {@code ElementKernel} in a tree of sources, and all that it calls. The rules are in the package-info of
 * {@code org.pentaflow.core.supg}. Constructors stay in Java: each struct reads the values that they have set from an image.
 */
public final class Translator {
    private static final List<String> ENTRIES = List.of("residual", "jacobian");

    private final Program program;
    private final Expressions expressions;
    private final Methods methods;
    /** In the order found, which is also that of the work left. */
    private final List<ExecutableElement> called = new ArrayList<>();

    private final List<TypeElement> instantiated = new ArrayList<>();
    private final Map<String, String> structs = new LinkedHashMap<>();

    private Translator(Program program) {
        this.program = program;
        expressions = new Expressions(program, method -> addOnce(called, method));
        methods = new Methods(program, expressions, type -> addOnce(instantiated, type));
    }

    /** Arguments: the root of the sources, their class path, and the file to write. */
    public static void main(String[] arguments) throws IOException {
        try {
            Files.writeString(Path.of(arguments[2]), translate(Path.of(arguments[0]), arguments[1]));
        } catch (Refusal refusal) {
            System.err.println("error: " + refusal.getMessage());
            System.exit(1);
        }
    }

    static String translate(Path sources, String classPath) throws IOException {
        try (Stream<Path> files = Files.walk(sources)) {
            return new Translator(new Program(
                            files.filter(file -> file.toString().endsWith(".java"))
                                    .sorted()
                                    .toList(),
                            classPath))
                    .all();
        }
    }

    static String nameOf(Element type) {
        return type.toString().replace('.', '_');
    }

    private String all() {
        StringBuilder table = new StringBuilder();
        for (TypeElement type : program.classes()) {
            if (type.getInterfaces().stream().anyMatch(each -> each.toString().endsWith("ElementKernel"))) {
                instantiated.add(type);
                ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                        .filter(method ->
                                ENTRIES.contains(method.getSimpleName().toString()))
                        .forEach(called::add);
                table.append("  entryOf<")
                        .append(nameOf(type))
                        .append(">(\"")
                        .append(type)
                        .append("\"),\n");
            }
        }
        StringBuilder bodies = new StringBuilder();
        for (int k = 0; k < called.size(); k++) {
            ExecutableElement method = called.get(k);
            bodies.append("inline ")
                    .append(methods.signature(
                            method, nameOf(Objects.requireNonNull(method.getEnclosingElement())) + "::"))
                    .append(' ')
                    .append(methods.body(method));
        }
        for (int k = 0; k < instantiated.size(); k++) {
            fieldsOf(instantiated.get(k)).forEach(methods::type);
        }
        Stream.concat(instantiated.stream(), called.stream().map(method ->
                        (TypeElement) Objects.requireNonNull(method.getEnclosingElement())))
                .toList()
                .forEach(this::addStruct);
        return "// Generated from the Java kernels: edit those.\n"
                + structs.keySet().stream()
                        .map(name -> "struct " + name + ";\n")
                        .collect(Collectors.joining())
                + String.join("", structs.values())
                + instantiated.stream().map(this::reader).collect(Collectors.joining())
                + bodies
                + "#define KERNEL_ENTRIES \\\n" + table.toString().replace("\n", " \\\n") + "\n";
    }

    private void addStruct(TypeElement type) {
        if (structs.containsKey(nameOf(type))) {
            return;
        }
        TypeElement parent = (TypeElement) ((DeclaredType) type.getSuperclass()).asElement();
        boolean inherits = program.declares(parent);
        if (inherits && !parent.getModifiers().contains(Modifier.ABSTRACT)) {
            throw program.refusal(
                    program.declaration(type), "a kernel's class may extend only an abstract class of sizes");
        }
        if (inherits) {
            addStruct(parent);
        }
        StringBuilder text =
                new StringBuilder("struct " + nameOf(type) + (inherits ? " : " + nameOf(parent) : "") + " {\n");
        ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(Variation::isSize)
                .forEach(size -> text.append(size(size)));
        if (instantiated.contains(type)) {
            fieldsOf(type)
                    .forEach(field -> text.append("  ").append(field(field)).append(";\n"));
            text.append("  void read(Image& image);\n");
        }
        called.stream()
                .filter(method ->
                        Objects.requireNonNull(method.getEnclosingElement()).equals(type))
                .forEach(method -> text.append(method.getModifiers().contains(Modifier.STATIC) ? "  static " : "  ")
                        .append(methods.signature(method, ""))
                        .append(";\n"));
        structs.put(nameOf(type), text + "};\n");
    }

    private String size(VariableElement field) {
        List<ExpressionTree> values = program.assignedTo(field);
        if (field.asType().getKind() != TypeKind.INT || values.size() != 1) {
            throw program.refusal(
                    program.declaration(field),
                    "the fields of an abstract class must be sizes, set once from spaceDimension");
        }
        return "  static constexpr int f_" + field.getSimpleName() + " = "
                + expressions.of(values.get(0)).replace("v_spaceDimension", "DIMENSION") + ";\n";
    }

    private String field(VariableElement field) {
        String name = " f_" + field.getSimpleName();
        if (field.asType().getKind() != TypeKind.ARRAY) {
            return methods.type(field) + name;
        }
        if (Variation.isTable(field)) {
            return "Table" + name;
        }
        if (field.getModifiers().contains(Modifier.FINAL)
                && program.initialValue(field).orElse(null) instanceof NewArrayTree array
                && array.getDimensions().size() == 1
                && new Variation(program).isConstant(array.getDimensions().get(0), Set.of())) {
            return "Real" + name + "[" + expressions.of(array.getDimensions().get(0)) + "]";
        }
        throw program.refusal(
                program.declaration(field),
                "an array must be @Uniform, or final and made where it is declared, with a constant length");
    }

    private String reader(TypeElement type) {
        return "inline void " + nameOf(type) + "::read(Image& image) {\n"
                + fieldsOf(type).stream()
                        .map(field -> "  image.read(f_" + field.getSimpleName() + ");\n")
                        .collect(Collectors.joining())
                + "}\n";
    }

    /** By name, as the image has them. */
    private static List<VariableElement> fieldsOf(TypeElement type) {
        return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(field -> !field.getModifiers().contains(Modifier.STATIC)
                        && !field.getModifiers().contains(Modifier.TRANSIENT))
                .sorted(Comparator.comparing(field -> field.getSimpleName().toString()))
                .toList();
    }

    private static <T> void addOnce(List<T> list, T item) {
        if (!list.contains(item)) {
            list.add(item);
        }
    }
}
