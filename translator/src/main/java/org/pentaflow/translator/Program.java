package org.pentaflow.translator;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Java source after the compiler's analysis: what each tree means, and where it stands. */
final class Program {
    private final Trees trees;
    private final IdentityHashMap<Tree, TreePath> paths = new IdentityHashMap<>();
    private final Map<Element, Tree> declarations = new LinkedHashMap<>();
    /** What is assigned to each variable, beside its initial value. */
    private final Map<Element, List<ExpressionTree>> assigned = new HashMap<>();

    Program(List<Path> files, String classPath) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        DiagnosticCollector<JavaFileObject> errors = new DiagnosticCollector<>();
        JavacTask task = (JavacTask) compiler.getTask(
                null,
                manager,
                errors,
                List.of("-proc:none", "-cp", classPath),
                null,
                manager.getJavaFileObjectsFromPaths(files));
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        errors.getDiagnostics().stream()
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                .findFirst()
                .ifPresent(error -> {
                    throw new Refusal(error.toString());
                });
        trees = Trees.instance(task);
        units.forEach(unit -> new Index().scan(new TreePath(unit), null));
    }

    private final class Index extends TreePathScanner<@Nullable Void, @Nullable Void> {
        @Override
        public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
            if (tree == null) {
                return null;
            }
            paths.put(tree, new TreePath(getCurrentPath(), tree));
            super.scan(tree, null);
            if (tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree) {
                declarations.put(trees.getElement(paths.get(tree)), tree);
            } else if (tree instanceof AssignmentTree assignment) {
                note(assignment.getVariable(), assignment.getExpression());
            } else if (tree instanceof CompoundAssignmentTree update) {
                note(update.getVariable(), update.getExpression());
            }
            return null;
        }

        private void note(Tree target, ExpressionTree value) {
            assigned.computeIfAbsent(trees.getElement(paths.get(target)), key -> new ArrayList<>())
                    .add(value);
        }
    }

    List<TypeElement> classes() {
        return ElementFilter.typesIn(List.copyOf(declarations.keySet()));
    }

    Element element(Tree tree) {
        return Objects.requireNonNull(trees.getElement(paths.get(tree)));
    }

    TypeMirror type(Tree tree) {
        return Objects.requireNonNull(trees.getTypeMirror(paths.get(tree)));
    }

    boolean declares(Element element) {
        return declarations.containsKey(element);
    }

    Tree declaration(Element element) {
        return Objects.requireNonNull(declarations.get(element));
    }

    Optional<ExpressionTree> initialValue(Element variable) {
        return declarations.get(variable) instanceof VariableTree tree
                ? Optional.ofNullable(tree.getInitializer())
                : Optional.empty();
    }

    List<ExpressionTree> assignedTo(Element variable) {
        return assigned.getOrDefault(variable, List.of());
    }

    /** The tree and all within it. */
    static List<Tree> within(Tree tree) {
        List<Tree> all = new ArrayList<>();
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
                if (child != null) {
                    all.add(child);
                }
                return super.scan(child, null);
            }
        }.scan(tree, null);
        return all;
    }

    Refusal refusal(Tree tree, String cause) {
        CompilationUnitTree unit = Objects.requireNonNull(paths.get(tree)).getCompilationUnit();
        long line = unit.getLineMap().getLineNumber(trees.getSourcePositions().getStartPosition(unit, tree));
        return new Refusal(unit.getSourceFile().getName() + ":" + line + ": " + cause + ": "
                + tree.toString().strip().lines().findFirst().orElse(""));
    }
}
