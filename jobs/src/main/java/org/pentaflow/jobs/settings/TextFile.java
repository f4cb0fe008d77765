package org.pentaflow.jobs.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.pentaflow.core.InputException;

/** Reads a small text file in any of the encodings and line ends that editors save. */
final class TextFile {
    static final int MAX_BYTES = 4 << 20;

    private TextFile() {}

    /** The text, with no byte-order mark and with lines ended by LF. */
    static String read(Path file) {
        String text =
                decode(bytes(file)).replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            throw new InputException(file + ": this is not a text file; expected TOML in UTF-8 or UTF-16");
        }
        return text;
    }

    private static byte[] bytes(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder; expected a TOML file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new InputException(file + ": larger than the limit of " + (MAX_BYTES >> 20) + " MiB for TOML");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": no permission to read it", e);
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
        }
    }

    private static String decode(byte[] bytes) {
        // TOML starts with an ASCII character, so a zero byte shows UTF-16 that has no mark.
        if (bytes.length >= 2 && ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16LE);
        }
        if (bytes.length >= 2 && ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0)) {
            return new String(bytes, StandardCharsets.UTF_16BE);
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            // A UTF-8 mark is left when such a file is edited in the code page.
            return new String(bytes, Charset.forName("windows-1252")).replaceFirst("^ï»¿", "");
        }
    }
}
