package org.pentaflow.jobs.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentaflow.core.InputException;
import org.tomlj.Toml;

class SettingsTest {
    @TempDir
    Path folder;

    private Settings read(String text, String... overrides) throws IOException {
        return Settings.read(Files.writeString(folder.resolve("a.toml"), text), List.of(overrides));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void decodes(String charset, boolean marked) throws IOException {
        String text = (marked ? "\uFEFF" : "") + "# 20 °C\r\nname = \"entrée €\"\r\n";
        Path file = Files.write(folder.resolve("a.toml"), text.getBytes(Charset.forName(charset)));
        assertThat(Settings.read(file, List.of()).root().get("name").text()).contains("entrée €");
    }

    @Test
    void takesNumbersAndChoicesAsTyped() throws IOException {
        Settings settings = read("a = 1\nb = 50.0\nc = '0.3 / h'\nd = 'Read-Only'\ne = true\n[define]\nh = 0.1");
        Setting root = settings.root();
        settings.define(root.get("define"), List.of());
        assertThat(root.get("a").real(Range.POSITIVE)).contains(1.0);
        assertThat(root.get("b").count()).contains(50);
        assertThat(root.get("c").count()).contains(3);
        assertThat(root.get("d").choice(List.of("read-only"))).contains("read-only");
        assertThat(root.get("e").flag()).contains(true);
        settings.finish();
    }

    @Test
    void appliesOverrides() throws IOException {
        Setting root = read(
                        "a = { b = 1, c = 2 }",
                        "a.b=[8,9]",
                        "a.d=fst",
                        "x.\"y.z=\".w = 1/2",
                        "left wall.T=x==1",
                        "n=1",
                        "n=2")
                .root();
        assertThat(root.get("a").get("b").items().get(1).count()).contains(9);
        assertThat(root.get("a").get("c").count()).contains(2);
        assertThat(root.get("a").get("d").text()).contains("fst");
        assertThat(root.get("x").get("y.z=").get("w").real(Range.FINITE)).contains(0.5);
        assertThat(root.get("left wall").get("T").text()).contains("x==1");
        assertThat(root.get("n").count()).contains(2);
        assertThatThrownBy(() -> read("a = 1", "a.b=1", "slabs", "a..b=1"))
                .hasMessageContainingAll("3 mistakes", "--set a.b=1: \"a\" is not a table", "--set slabs: expected");
    }

    @Test
    void listsAllMistakesByLine() throws IOException {
        Settings settings = read("[time]\nslab = 3\nend = -1\nlist = [\n  1,\n  # note\n  2.5,\n]", "time.order=x");
        Setting time = settings.root().get("time");
        time.get("order").count();
        time.get("list").items().forEach(Setting::count);
        time.get("end").real(Range.POSITIVE);
        time.get("slabs").count();
        assertThatThrownBy(settings::finish).isInstanceOf(InputException.class).hasMessage("""
                        4 mistakes:
                          FILE:2: time.slab: unknown key; did you mean "slabs"?
                          FILE:3: time.end: must be greater than 0, but is -1
                          FILE:7: time.list[2]: must be a whole number, but is 2.5
                          FILE: --set time.order: must be a constant, but depends on x, y, z or t""".replace(
                        "FILE", folder.resolve("a.toml").toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a = sst | in quotes
            a = 2 * 3 | in quotes
            a = 1,4 | with a point
            a = .5 | both sides
            a = 300 K | without the unit
            a = “sst” | straight quotes
            a = "C:\\meshes" | single quotes
            [b.left wall] | quote a name
            first = 2 | defined
            """)
    void explainsBadSyntax(String line, String remedy) {
        assertThatThrownBy(() -> read("first = 1\n" + line + "\n")).hasMessageContainingAll("a.toml:2:", remedy);
    }

    @Test
    void refusesWhatIsNoSettingsFile() {
        assertThatThrownBy(() -> Settings.read(folder.resolve("none"), List.of()))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> Settings.read(folder, List.of())).hasMessageContaining("folder");
        assertThatThrownBy(() -> read("HDF\0\0")).hasMessageContaining("not a text file");
        assertThatThrownBy(() -> read("#".repeat(TextFile.MAX_BYTES + 1))).hasMessageContaining("4 MiB");
        for (int depth : new int[] {40, 100_000}) {
            assertThatThrownBy(() -> read("a = " + "[".repeat(depth) + "]".repeat(depth)))
                    .hasMessageContaining("32 levels");
        }
    }

    @Test
    void writesWhatItRead() throws IOException {
        String text = """
                a = [1, 2.5e-300, "q\\"\\\\ \\n\\t é😀", [true], { b = -inf, c = {} }]
                [[rows]]
                k = 1
                [empty]
                [x."y.z w"]
                "" = 0.1
                """;
        assertThat(Toml.parse(read(text).toToml()).toJson())
                .isEqualTo(Toml.parse(text).toJson());
    }

    @Test
    void splitsWordsLikeAShell() throws IOException {
        Settings settings = read("a = ''' -a  'b c'\n\"d\\\"\"e f\\ g \"\" $HOME '''\nb = \"'open\"");
        assertThat(ShellWords.read(settings.root().get("a"))).containsExactly("-a", "b c", "d\"e", "f g", "", "$HOME");
        ShellWords.read(settings.root().get("b"));
        assertThatThrownBy(settings::finish).hasMessageContaining("b: a quote is never closed");
    }
}
