import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.type.TypeKind;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * Translates the scalar kernels into Vector API kernels, once for each space dimension, during the build. The rules of
 * the source are in the scalar package's package-info. Arguments: source root, class path, output root.
 */
public final class Vectoriser {
    private static final String SCALAR_PACKAGE = "org.pentaflow.core.flow.kernel.scalar";
    private static final String VECTOR = "jdk.incubator.vector.DoubleVector";
    private static final String SPECIES = VECTOR + ".SPECIES_PREFERRED";
    private static final String PADDING = "org.pentaflow.core.flow.kernel.Lanes.PADDING";
    private static final Map<Tree.Kind, String> OPERATIONS = Map.of(
            Tree.Kind.PLUS, "add",
            Tree.Kind.PLUS_ASSIGNMENT, "add",
            Tree.Kind.MINUS, "sub",
            Tree.Kind.MINUS_ASSIGNMENT, "sub",
            Tree.Kind.MULTIPLY, "mul",
            Tree.Kind.MULTIPLY_ASSIGNMENT, "mul",
            Tree.Kind.DIVIDE, "div",
            Tree.Kind.DIVIDE_ASSIGNMENT, "div");
    private static final List<String> FUNCTIONS = List.of("Math.sqrt", "Math.abs", "Math.min", "Math.max");

    private final Trees trees;
    private final CompilationUnitTree unit;
    private final String source;
    private final Map<Tree, TreePath> paths = new IdentityHashMap<>();
    /** The fields of class Sized, which become literals so that the JIT unrolls the loops over them. */
    private final Map<String, Integer> sizes;

    private Vectoriser(Trees trees, CompilationUnitTree unit, int n) throws IOException {
        this.trees = trees;
        this.unit = unit;
        source = unit.getSourceFile().getCharContent(true).toString();
        sizes = Map.of("n", n, "m", n + 2, "axes", n + 1, "energy", n + 1);
        new TreePathScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void unused) {
                if (tree != null) {
                    paths.put(tree, new TreePath(getCurrentPath(), tree));
                }
                return super.scan(tree, unused);
            }
        }.scan(new TreePath(unit), null);
    }

    public static void main(String[] args) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(Path.of(args[0], SCALAR_PACKAGE.split("\\.")))) {
            files = all.filter(file -> !file.endsWith("package-info.java"))
                    .sorted()
                    .toList();
        }
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        List<String> options = List.of("-proc:none", "-implicit:none", "-sourcepath", args[0], "-cp", args[1]);
        JavacTask task = (JavacTask)
                compiler.getTask(null, manager, null, options, null, manager.getJavaFileObjectsFromPaths(files));
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        for (int n = 1; n <= 3; n++) {
            String target = SCALAR_PACKAGE.replace("scalar", "vector" + n);
            Path folder = Files.createDirectories(Path.of(args[2], target.split("\\.")));
            for (CompilationUnitTree unit : units) {
                String body = new Vectoriser(Trees.instance(task), unit, n).splice(unit);
                String text =
                        "// Generated from " + SCALAR_PACKAGE + ": edit that.\n" + body.replace(SCALAR_PACKAGE, target);
                Path file =
                        folder.resolve(Path.of(unit.getSourceFile().getName()).getFileName());
                if (!Files.exists(file) || !Files.readString(file).equals(text)) {
                    Files.writeString(file, text);
                }
            }
            try (Stream<Path> written = Files.list(folder)) {
                for (Path file : written.toList()) {
                    if (files.stream().noneMatch(original -> original.endsWith(file.getFileName()))) {
                        Files.delete(file);
                    }
                }
            }
        }
    }

    /** Translates anything but an expression with a value per element. */
    private String translate(Tree tree) {
        if (tree instanceof VariableTree variable && isLocalDouble(tree)) {
            return VECTOR + " " + variable.getName() + " = " + vector(variable.getInitializer()) + ";";
        }
        if (tree instanceof AssignmentTree assignment && perElement(assignment.getVariable())) {
            return assign(assignment.getVariable(), vector(assignment.getExpression()));
        }
        if (tree instanceof CompoundAssignmentTree update && perElement(update.getVariable())) {
            return assign(update.getVariable(), combine(update, update.getVariable(), update.getExpression()));
        }
        if (tree instanceof NewArrayTree array && array.getDimensions().size() == 1 && isDouble(array.getType())) {
            return "new double[" + index(array.getDimensions().get(0)) + "]";
        }
        if (tree instanceof MethodInvocationTree call
                && call.getMethodSelect().toString().equals("Lanes.all")
                && call.getArguments().get(0) instanceof BinaryTree less
                && less.getKind() == Tree.Kind.LESS_THAN) {
            return vector(less.getLeftOperand()) + ".lt(" + vector(less.getRightOperand()) + ").allTrue()";
        }
        if (tree instanceof IdentifierTree name
                && sizes.containsKey(name.toString())
                && trees.getElement(paths.get(tree)).getKind() == ElementKind.FIELD) {
            return sizes.get(name.toString()).toString();
        }
        if (perElement(tree)) {
            throw refusal(tree, "an element's value may not be passed, returned, compared or kept in a field");
        }
        return splice(tree);
    }

    /** The tree's own text, with its children translated. */
    private String splice(Tree tree) {
        StringBuilder text = new StringBuilder();
        int at = start(tree);
        for (Tree child : children(tree)) {
            if (start(child) >= at && end(child) > start(child)) {
                text.append(source, at, start(child)).append(translate(child));
                at = end(child);
            }
        }
        return text.append(source, at, end(tree)).toString();
    }

    private String vector(ExpressionTree tree) {
        if (!perElement(tree)) {
            return VECTOR + ".broadcast(" + SPECIES + ", (double) (" + translate(tree) + "))";
        }
        if (tree instanceof IdentifierTree) {
            return tree.toString();
        }
        if (tree instanceof ParenthesizedTree parentheses) {
            return vector(parentheses.getExpression());
        }
        if (tree instanceof ArrayAccessTree entry) {
            return VECTOR + ".fromArray(" + SPECIES + ", " + address(entry) + ")";
        }
        if (tree instanceof UnaryTree minus && tree.getKind() == Tree.Kind.UNARY_MINUS) {
            return vector(minus.getExpression()) + ".neg()";
        }
        if (tree instanceof BinaryTree binary) {
            return combine(tree, binary.getLeftOperand(), binary.getRightOperand());
        }
        if (tree instanceof ConditionalExpressionTree choice) {
            return "(" + translate(choice.getCondition()) + " ? " + vector(choice.getTrueExpression()) + " : "
                    + vector(choice.getFalseExpression()) + ")";
        }
        if (tree instanceof MethodInvocationTree call
                && FUNCTIONS.contains(call.getMethodSelect().toString())) {
            List<? extends ExpressionTree> arguments = call.getArguments();
            return vector(arguments.get(0)) + call.getMethodSelect().toString().substring("Math".length()) + "("
                    + (arguments.size() > 1 ? vector(arguments.get(1)) : "") + ")";
        }
        throw refusal(tree, "this has no vector form");
    }

    /** A sum or difference with a product in it becomes a fused multiply-add. */
    private String combine(Tree tree, ExpressionTree left, ExpressionTree right) {
        String operation = OPERATIONS.get(tree.getKind());
        if (operation == null) {
            throw refusal(tree, "this operator has no vector form");
        }
        boolean sum = operation.equals("add");
        if ((sum || operation.equals("sub")) && isProduct(right)) {
            return fused((BinaryTree) right, sum ? "" : ".neg()", left);
        }
        if (sum && isProduct(left)) {
            return fused((BinaryTree) left, "", right);
        }
        return vector(left) + "." + operation + "(" + vector(right) + ")";
    }

    private String fused(BinaryTree product, String sign, ExpressionTree addend) {
        return vector(product.getLeftOperand()) + sign + ".fma(" + vector(product.getRightOperand()) + ", "
                + vector(addend) + ")";
    }

    private String assign(ExpressionTree target, String value) {
        return target instanceof ArrayAccessTree entry
                ? value + ".intoArray(" + address(entry) + ")"
                : target + " = " + value;
    }

    private String address(ArrayAccessTree entry) {
        return translate(entry.getExpression()) + ", " + index(entry.getIndex());
    }

    private String index(ExpressionTree slot) {
        return PADDING + " + (" + translate(slot) + ") * " + SPECIES + ".length()";
    }

    private boolean isProduct(Tree tree) {
        return tree.getKind() == Tree.Kind.MULTIPLY && perElement(tree);
    }

    private boolean perElement(Tree tree) {
        if (!(tree instanceof ExpressionTree) || !isDouble(tree)) {
            return false;
        }
        if (tree instanceof IdentifierTree) {
            return isLocalDouble(tree);
        }
        return tree instanceof ArrayAccessTree || children(tree).stream().anyMatch(this::perElement);
    }

    private boolean isLocalDouble(Tree tree) {
        Element variable = trees.getElement(paths.get(tree));
        return variable != null && variable.getKind() == ElementKind.LOCAL_VARIABLE && isDouble(tree);
    }

    private boolean isDouble(Tree tree) {
        var type = trees.getTypeMirror(paths.get(tree));
        return type != null && type.getKind() == TypeKind.DOUBLE;
    }

    private static List<Tree> children(Tree tree) {
        List<Tree> children = new ArrayList<>();
        tree.accept(
                new TreeScanner<Void, Void>() {
                    @Override
                    public Void scan(Tree child, Void unused) {
                        if (child != null) {
                            children.add(child);
                        }
                        return null;
                    }
                },
                null);
        return children;
    }

    private int start(Tree tree) {
        return (int) trees.getSourcePositions().getStartPosition(unit, tree);
    }

    private int end(Tree tree) {
        return (int) trees.getSourcePositions().getEndPosition(unit, tree);
    }

    private IllegalArgumentException refusal(Tree tree, String cause) {
        long line = unit.getLineMap().getLineNumber(start(tree));
        return new IllegalArgumentException(unit.getSourceFile().getName() + ":" + line + ": " + cause + ": " + tree);
    }
}
