package org.pentaflow.verification.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SheetTest {
    @Test
    void aMissIsCountedAndMarkedWithItsBoundButTheManualHasTheFigureAlone(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), "<!-- part drag -->\nold\n<!-- end -->\n");
        Consumer<Sheet> part = sheet -> {
            String missed = sheet.near(1.5, 1, 0.02);
            assertEquals("**1.5 (missed)** [within 2 % of 1]", missed);
            sheet.table("Cd", "Cl", "Order");
            sheet.row(missed, sheet.between(0.3, 0.2, 0.4), sheet.atLeast(1.6, 1.8));
        };
        assertEquals(2, Sheet.runAll(Map.of("drag", part), List.of(), folder.resolve("runs"), folder));
        assertEquals(
                "<!-- part drag -->\n\n| Cd | Cl | Order |\n|---|---|---|\n| 1.5 | 0.3 | 1.6 |\n\n<!-- end -->\n",
                Files.readString(page));
    }
}
