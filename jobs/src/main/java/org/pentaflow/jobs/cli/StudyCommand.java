package org.pentaflow.jobs.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pentaflow.jobs.launch.SiteFile;
import org.pentaflow.jobs.run.ExitCode;
import org.pentaflow.jobs.run.Ranks;
import org.pentaflow.jobs.study.Study;
import org.pentaflow.jobs.study.StudyFile;
import org.pentaflow.jobs.study.StudyTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "study",
        description = "Run a case over methods, slab counts, meshes, rank counts and the values of a sweep.")
final class StudyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "STUDY.toml", description = "The study file.")
    Path file;

    @Option(names = "--submit", description = "Run as SLURM jobs.")
    boolean submit;

    @Option(names = "--site", paramLabel = "FILE", description = "The cluster's site file.")
    @Nullable
    Path site;

    @Option(names = "--collect", description = "Run nothing; write the tables of what is done.")
    boolean collect;

    @Option(names = "--forecast", description = "Run nothing; estimate each run's time and efficiency.")
    boolean forecast;

    @Option(names = "--out", paramLabel = "DIR", description = "The output folder (default: STUDY.out here).")
    @Nullable
    Path out;

    @Override
    public Integer call() {
        StudyFile contents = StudyFile.read(file);
        Path folder = out != null ? out : CaseOptions.folderFor(file);
        Study study = new Study(contents, folder, Main::warn);
        Path siteFile = site != null ? site : contents.site().orElse(null);
        if (forecast || submit) {
            System.out.print(study.forecast(SiteFile.read(siteFile).network()));
        }
        if (forecast) {
            return ExitCode.FINISHED;
        }
        if (submit) {
            study.submit(
                    SiteFile.read(siteFile),
                    List.of(
                            Ranks.command().toString(),
                            "study",
                            file.toAbsolutePath().toString(),
                            "--collect",
                            "--out",
                            folder.toAbsolutePath().toString()));
            return ExitCode.FINISHED;
        }
        int code = collect ? ExitCode.FINISHED : study.runHere();
        StudyTable table = study.table();
        table.writeTo(folder);
        System.out.print(table.text());
        return code;
    }
}
