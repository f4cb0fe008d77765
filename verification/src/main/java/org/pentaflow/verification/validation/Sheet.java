package org.pentaflow.verification.validation;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.formula.Spelling;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.jobs.api.Job;
import org.pentaflow.jobs.api.Result;
import org.pentaflow.jobs.run.Ranks;

/** One part of the manual that is written by running cases: its tables, its figures, and the targets that it missed. */
public final class Sheet {
    private static final Pattern MISS = Pattern.compile("\\*\\*([^*]*) \\(missed\\)\\*\\* \\[[^]]*]");

    private final String name;
    private final Path work;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, String> figures = new LinkedHashMap<>();
    private int misses;
    private boolean isSkipped;

    /** The runs of unchanged examples, which the parts of one command share. */
    private final Map<String, Result> examples;

    private Sheet(String name, Path work, Map<String, Result> examples) {
        this.name = name;
        this.examples = examples;
        this.work = Folders.create(work.resolve(name).toAbsolutePath());
    }

    /**
     * Runs the chosen parts, or all, and prints them. Returns how many targets were missed.
     *
     * @param docs the manual's folder, if it is to be updated
     */
    public static int runAll(Map<String, Consumer<Sheet>> parts, List<String> chosen, Path work, @Nullable Path docs) {
        for (String name : chosen) {
            if (!parts.containsKey(name)) {
                throw new InputException("unknown part \"" + name + "\"; " + Spelling.advice(name, parts.keySet()));
            }
        }
        Map<String, Result> examples = new HashMap<>();
        int misses = 0;
        for (String name : chosen.isEmpty() ? parts.keySet() : chosen) {
            System.out.println("== " + name);
            Sheet sheet = new Sheet(name, work, examples);
            Objects.requireNonNull(parts.get(name)).accept(sheet);
            System.out.println(sheet.text);
            sheet.figures.forEach(
                    (file, svg) -> AtomicFile.writeText((docs == null ? sheet.work : docs).resolve(file), svg));
            if (docs != null && !sheet.isSkipped) {
                sheet.writeInto(docs);
            }
            misses += sheet.misses;
        }
        return misses;
    }

    public Path work() {
        return work;
    }

    /** A run of an example case, into a folder of this name. */
    public Job job(String example, String folder) {
        return new Job(Ranks.example(example), work.resolve(folder))
                .options("--force")
                .quiet();
    }

    /** The run of an example as it is shipped, on one rank. */
    public Result example(String example) {
        return example(example, 1);
    }

    public Result example(String example, int ranks) {
        return examples.computeIfAbsent(
                example + " " + ranks, key -> job(example, example).ranks(ranks).run());
    }

    /** A run of a case that is given as text. */
    public Job jobOf(String text, String folder) {
        Path file = work.resolve(folder + ".toml");
        AtomicFile.writeText(file, text);
        return new Job(file, work.resolve(folder)).options("--force").quiet();
    }

    public void table(String... header) {
        text.append('\n');
        row((Object[]) header);
        text.append("|---".repeat(header.length)).append("|\n");
    }

    public void row(Object... cells) {
        text.append(Stream.of(cells)
                .map(cell -> cell instanceof Double value
                        ? Places.rounded(value)
                        : cell instanceof Number count
                                ? String.format(Locale.ROOT, "%,d", count.longValue())
                                : cell.toString())
                .collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    /** Says why the part cannot run here. Its place in the manual stays as it is. */
    public void skip(String reason) {
        paragraph("Skipped: " + reason + ".");
        isSkipped = true;
    }

    public void paragraph(String words) {
        text.append('\n').append(words).append('\n');
    }

    public void figure(String file, String caption, String svg) {
        paragraph(picture(file, caption, svg));
    }

    /** Keeps a picture, and returns the link that shows it. */
    public String picture(String file, String caption, String svg) {
        figures.put(file + ".svg", svg);
        return "![" + caption + "](" + file + ".svg)";
    }

    /** Our value for a cell, which is to lie within this share of the reference. */
    public String near(double value, double reference, double tolerance) {
        return meets(
                Places.rounded(value),
                Math.abs(value - reference) <= tolerance * Math.abs(reference),
                "within " + Places.rounded(100 * tolerance) + " % of " + Places.rounded(reference));
    }

    public String atMost(double value, double limit) {
        return meets(Places.rounded(value), value <= limit, "at most " + Places.rounded(limit));
    }

    public String atLeast(double value, double limit) {
        return meets(Places.rounded(value), value >= limit, "at least " + Places.rounded(limit));
    }

    public String between(double value, double least, double most) {
        return meets(
                Places.rounded(value),
                value >= least && value <= most,
                Places.rounded(least) + " to " + Places.rounded(most));
    }

    /** The printed table marks a cell that misses its bound, and names the bound. The manual has the figure alone. */
    public String meets(String cell, boolean met, String bound) {
        misses += met ? 0 : 1;
        return met ? cell : "**" + cell + " (missed)** [" + bound + "]";
    }

    /** The order of convergence between two meshes, one twice as fine as the other. */
    public static double order(double coarseError, double fineError) {
        return Math.log(coarseError / fineError) / Math.log(2);
    }

    private void writeInto(Path docs) {
        String start = "<!-- part " + name + " -->";
        for (Path page : Folders.list(docs, ".*\\.md")) {
            String old = Folders.readText(page);
            int from = old.indexOf(start);
            int to = old.indexOf("<!-- end -->", from);
            if (from >= 0 && to > from) {
                AtomicFile.writeText(
                        page,
                        old.substring(0, from) + start + "\n"
                                + MISS.matcher(text).replaceAll("$1") + "\n" + old.substring(to));
                return;
            }
        }
        throw new InputException(docs + ": no page has the mark " + start);
    }
}
