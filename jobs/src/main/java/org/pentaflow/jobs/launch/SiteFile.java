package org.pentaflow.jobs.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentaflow.cluster.Network;
import org.pentaflow.cluster.Site;
import org.pentaflow.jobs.settings.Range;
import org.pentaflow.jobs.settings.Setting;
import org.pentaflow.jobs.settings.Settings;
import org.pentaflow.jobs.settings.ShellWords;

/** Reads a site file. */
public final class SiteFile {
    private SiteFile() {}

    /** With no file named, that of PENTAFLOW_SITE, or ~/.config/pentaflow/site.toml, or else the defaults. */
    public static Site read(@Nullable Path named) {
        String variable = System.getenv("PENTAFLOW_SITE");
        Path own = Path.of(System.getProperty("user.home"), ".config/pentaflow/site.toml");
        Path file = named != null ? named : variable != null ? Path.of(variable) : Files.exists(own) ? own : null;
        if (file == null) {
            return Site.DEFAULT;
        }
        Settings settings = Settings.read(file, List.of());
        Setting root = settings.root();
        List<String> options = new ArrayList<>();
        for (String key : List.of("partition", "account", "qos")) {
            word(root.get(key), "[\\w.,@:+/-]+", "may hold only letters, digits and _ . , @ : + / -")
                    .ifPresent(value -> options.add("--" + key + "=" + value));
        }
        for (Setting item : root.get("sbatch").items()) {
            word(item, "--[\\w-]+(=[^\\s\"'\\\\#]+)?", "must look like --name=value, with no spaces or quotes")
                    .ifPresent(options::add);
        }
        Setting launcher = root.get("launcher");
        ShellWords.read(launcher);
        String command = launcher.text().map(String::strip).orElse(Site.DEFAULT.launcher());

        Site site = new Site(
                options,
                root.get("modules").items().stream()
                        .flatMap(item -> item.text().stream())
                        .toList(),
                root.get("cores_per_node").count().orElse(0),
                (long) (1e9
                        * root.get("memory_per_node_gb").real(Range.POSITIVE).orElse(0.0)),
                command,
                root.get("warning_seconds").whole(1, 65_535).orElse(Site.DEFAULT.warningSeconds()),
                root.get("max_restarts").whole(0, 100_000).orElse(Site.DEFAULT.mostRestarts()),
                new Network(
                        root.get("latency_us")
                                .real(Range.POSITIVE)
                                .map(time -> 1e-6 * time)
                                .orElse(Network.TYPICAL.latency()),
                        root.get("bandwidth_gb_s")
                                .real(Range.POSITIVE)
                                .map(rate -> 1e9 * rate)
                                .orElse(Network.TYPICAL.bandwidth())));
        settings.finish();
        return site;
    }

    /** sbatch reads its directives by rules of its own, so their values are kept plain. */
    private static Optional<String> word(Setting setting, String pattern, String complaint) {
        Optional<String> text = setting.toToml().matches("\\d+") ? Optional.of(setting.toToml()) : setting.text();
        return text.flatMap(value -> value.matches(pattern) ? Optional.of(value) : setting.reject(complaint));
    }
}
