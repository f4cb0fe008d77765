package org.pentaflow.jobs.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentaflow.cluster.Durations;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.jobs.settings.Settings;

/**
 * A study file, with its lists multiplied out.
 *
 * @param prepare a case that runs once for each mesh, and gives the others their initial state
 * @param seconds the time limit of each SLURM job
 * @param reference the series against which errors are taken, where the case has no exact solution
 */
public record StudyFile(
        Path caseFile,
        Optional<Path> prepare,
        boolean weak,
        int repeats,
        double seconds,
        Optional<Path> site,
        Optional<String> reference,
        Sweep sweep,
        List<Entry> entries) {
    /**
     * One row of the study's table.
     *
     * @param series the entries whose timings are compared with one another share this name
     * @param mesh the overrides that choose the mesh
     * @param overrides all of them
     * @param point that of the sweep
     * @param unswept the entry before the sweep was applied; empty if there is none */
    public record Entry(
            String series, int ranks, List<String> mesh, List<String> overrides, int point, Optional<Entry> unswept) {
        Entry at(Sweep sweep, int other) {
            List<String> more = sweep.overridesAt(other);
            return !sweep.isOn()
                    ? this
                    : new Entry(
                            series + ", " + sweep.nameOf(other),
                            ranks,
                            Stream.concat(mesh.stream(), more.stream().filter(override -> override.startsWith("mesh.")))
                                    .toList(),
                            Stream.concat(overrides.stream(), more.stream()).toList(),
                            other,
                            Optional.of(this));
        }
    }

    public static StudyFile read(Path file) {
        Settings settings = Settings.read(file, List.of());
        Setting root = settings.root();
        Function<Setting, Optional<Path>> path = setting -> setting.text()
                .map(settings.folder()::resolve)
                .flatMap(found -> Files.exists(found) ? Optional.of(found) : setting.reject("no such file: " + found));
        Optional<Path> caseFile = path.apply(root.get("case").required("the case file"));
        boolean weak = root.get("scaling")
                .choice(List.of("strong", "weak"))
                .orElse("strong")
                .equals("weak");
        List<Entry> entries = new ArrayList<>();
        List<Setting> tables = root.get("run").items();
        for (Setting table : tables.isEmpty() ? List.of(root) : tables) {
            expand(root, table, weak, settings.folder(), entries);
        }
        Sweep sweep = Sweep.read(root.get("sweep"));
        List<Entry> swept = entries.stream()
                .distinct()
                .flatMap(entry -> IntStream.range(0, sweep.size()).mapToObj(point -> entry.at(sweep, point)))
                .toList();
        StudyFile study = new StudyFile(
                caseFile.orElse(file),
                path.apply(root.get("prepare")),
                weak,
                root.get("repeats").whole(1, 100).orElse(1),
                duration(root.get("time")),
                path.apply(root.get("site")),
                reference(root.get("reference"), swept),
                sweep,
                swept);
        settings.finish();
        return study;
    }

    /** A series' name without its number of slabs and its mesh. */
    static String familyOf(String series) {
        String family = series.replaceFirst("(^|, )mesh \\d+$", "").replaceFirst("(^|, )\\d+ slabs$", "");
        return family.isEmpty() ? "runs" : family;
    }

    private static Optional<String> reference(Setting setting, List<Entry> entries) {
        List<String> names = entries.stream().map(Entry::series).distinct().toList();
        return setting.text()
                .flatMap(name -> names.contains(name) || names.isEmpty()
                        ? Optional.of(name)
                        : setting.reject("no series has this name; the study has "
                                + names.stream().collect(Collectors.joining("\", \"", "\"", "\""))));
    }

    /** A {@code [[run]]} takes the lists that it lacks from the top of the file. */
    private static void expand(Setting root, Setting table, boolean weak, Path folder, List<Entry> entries) {
        Function<String, Setting> key = name -> Stream.of(root.get(name), table.get(name))
                .reduce((top, own) -> own.isPresent() ? own : top)
                .orElseThrow();
        String name = table.get("name").text().orElse("");
        List<String> fixed = Stream.of(root, table)
                .distinct()
                .flatMap(each -> each.get("set").assignments("").stream())
                .toList();
        List<Integer> ranks =
                root.get("sweep").isPresent() && !key.apply("ranks").isPresent()
                        ? List.of(1)
                        : key.apply("ranks").required("a list of rank counts").items().stream()
                                .flatMap(item -> item.count().stream())
                                .toList();
        List<List<String>> meshes = choices(
                key.apply("meshes"),
                item -> item.toToml().startsWith("{")
                        ? item.assignments("mesh.")
                        : item
                                .text()
                                .map(mesh -> "mesh.file="
                                        + (Files.exists(folder.resolve(mesh)) ? folder.resolve(mesh) : mesh))
                                .stream()
                                .toList());
        if (weak && meshes.size() != ranks.size()) {
            key.apply("meshes")
                    .report("weak scaling pairs each rank count with a mesh, but there are " + ranks.size() + " and "
                            + meshes.size());
            return;
        }
        for (List<String> method : choices(key.apply("methods"), StudyFile::method)) {
            for (List<String> slabs : choices(
                    key.apply("slabs"),
                    item -> item.count().map(count -> "time.slabs=" + count).stream()
                            .toList())) {
                for (int mesh = 0; mesh < meshes.size(); mesh++) {
                    String series = Stream.of(
                                    name,
                                    varying(key.apply("methods"), method, ""),
                                    varying(key.apply("slabs"), slabs, " slabs"),
                                    weak || meshes.size() == 1 ? "" : "mesh " + (mesh + 1))
                            .filter(part -> !part.isEmpty())
                            .collect(Collectors.joining(", "));
                    List<String> overrides = Stream.of(method, slabs, meshes.get(mesh), fixed)
                            .flatMap(List::stream)
                            .toList();
                    for (int count : weak ? List.of(ranks.get(mesh)) : ranks) {
                        entries.add(new Entry(
                                series.isEmpty()
                                        ? "run"
                                                + table.path()
                                                        .replaceAll("\\D+", " ")
                                                        .stripTrailing()
                                        : series,
                                count,
                                meshes.get(mesh),
                                overrides,
                                0,
                                Optional.empty()));
                    }
                }
            }
        }
    }

    /** The overrides of each item; an absent list leaves the case as it is. */
    private static List<List<String>> choices(Setting list, Function<Setting, List<String>> reader) {
        return list.items().isEmpty()
                ? List.of(List.of())
                : list.items().stream().map(reader).toList();
    }

    private static String varying(Setting list, List<String> overrides, String unit) {
        return list.items().size() < 2 || overrides.isEmpty()
                ? ""
                : overrides.get(0).replaceFirst(".*=", "") + unit;
    }

    private static List<String> method(Setting item) {
        return item.choice(List.of("fst", "sst", "ust", "steady"))
                .map(method -> method.equals("sst")
                        ? List.of("time.method=sst")
                        : List.of("time.method=" + method, "time.refine=[]"))
                .orElse(List.of());
    }

    private static double duration(Setting time) {
        try {
            return time.text().map(Durations::seconds).orElse(3600.0);
        } catch (IllegalArgumentException e) {
            time.report(String.valueOf(e.getMessage()));
            return 0;
        }
    }
}
