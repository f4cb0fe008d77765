package org.pentaflow.jobs.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.pentaflow.core.InputException;
import org.pentaflow.jobs.report.RunReport;
import org.pentaflow.jobs.study.StudyTable;
import org.pentaflow.solver.run.RunFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Write report.html for the output folder of a run or a study.")
final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The output folder.")
    Path folder;

    @Override
    public void run() {
        RunFolder run = new RunFolder(folder);
        if (Files.exists(run.summary())) {
            RunReport.write(run, true);
        } else if (Files.exists(folder.resolve(StudyTable.FILE))) {
            StudyTable.read(folder).writeReport(folder);
        } else {
            throw new InputException(folder + ": no summary.json or " + StudyTable.FILE
                    + " is here; give the output folder of a run or study that has ended");
        }
        System.out.println("Wrote " + run.report());
    }
}
