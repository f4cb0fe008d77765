package org.pentaflow.io.elements;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pentaflow.core.InputException;
import org.pentaflow.io.FileErrors;

/** The words and numbers of a mesh file, whose sections may be text or binary. */
public final class MeshInput {
    private static final int LONGEST_LINE = 4096;

    private final Path file;
    private final InputStream stream;
    private final long fileSize;
    private final byte[] buffer = new byte[1 << 16];
    private final byte[] token = new byte[LONGEST_LINE];
    private final ByteBuffer number = ByteBuffer.wrap(token).order(ByteOrder.LITTLE_ENDIAN);
    private int next;
    private int filled;
    private long consumed;
    private long line = 1;

    /** The line of the word that was read last. */
    private long lastLine = 1;

    private boolean binary;
    private int sizeBytes = Long.BYTES;

    /** What a reader makes of a file. */
    public interface Reading<T> {
        T from(MeshInput input) throws IOException;
    }

    private MeshInput(Path file, InputStream stream, long fileSize) {
        this.file = file;
        this.stream = stream;
        this.fileSize = fileSize;
    }

    public static <T> T read(Path file, Reading<T> reading) {
        try (InputStream stream = open(file)) {
            return reading.from(new MeshInput(file, stream, Files.size(file)));
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
    }

    /** UTF-16, which only editors and shells write, is recoded in memory. */
    private static InputStream open(Path file) throws IOException {
        try (InputStream start = Files.newInputStream(file)) {
            int mark = start.read() << 8 | start.read();
            if (mark == 0xFEFF || mark == 0xFFFE) {
                String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_16);
                return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            }
        }
        return Files.newInputStream(file);
    }

    /** Numbers are binary from here on, with their high byte first. */
    public void startBigEndian() {
        binary = true;
        number.order(ByteOrder.BIG_ENDIAN);
    }

    /** Reads the integer 1, which tells the byte order; numbers are binary from here on. */
    public void startBinary(int bytesPerSize) throws IOException {
        if (bytesPerSize != Integer.BYTES && bytesPerSize != Long.BYTES) {
            throw error("the header's data size is " + bytesPerSize + ", not 4 or 8; save the mesh again");
        }
        binary = true;
        sizeBytes = bytesPerSize;
        int one = integer();
        if (one == Integer.reverseBytes(1)) {
            number.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw error("the binary header is damaged; was the file copied as text?");
        }
    }

    public boolean isBinary() {
        return binary;
    }

    public boolean atEnd() throws IOException {
        return peek() < 0;
    }

    /** The rest of the line, stripped. What passes {@link #LONGEST_LINE} is dropped. */
    public String restOfLine() throws IOException {
        lastLine = line;
        int end = plainEnd();
        if (end < filled && buffer[end] == '\n' && end - next <= token.length) {
            String plain = new String(buffer, next, end - next, StandardCharsets.ISO_8859_1);
            consumed += end + 1 - next;
            next = end + 1;
            line++;
            return plain.strip();
        }
        int length = 0;
        for (int c = read(); c >= 0 && c != '\n'; c = read()) {
            if (length < token.length) {
                token[length++] = (byte) c;
            }
        }
        String text = new String(token, 0, length, StandardCharsets.UTF_8);
        if (text.contains("\uFFFD")) {
            text = new String(token, 0, length, java.nio.charset.Charset.forName("windows-1252"));
        }
        return text.replace("\uFEFF", "").strip();
    }

    /** Where the buffer's run of tabs and printable ASCII ends. Most lines are such a run, and need no decoding. */
    private int plainEnd() {
        int end = next;
        while (end < filled && (buffer[end] >= ' ' || buffer[end] == '\t')) {
            end++;
        }
        return end;
    }

    /** Skips blanks, and returns the byte after them without taking it; -1 at the end. */
    public int nextMark() throws IOException {
        while (peek() >= 0 && peek() <= ' ') {
            read();
        }
        return peek();
    }

    /** The next line that is not blank. */
    public String line() throws IOException {
        if (nextMark() < 0) {
            throw cutOff();
        }
        return restOfLine();
    }

    public String word() throws IOException {
        return new String(token, 0, readToken(), StandardCharsets.ISO_8859_1);
    }

    public int integer() throws IOException {
        long value = binary ? bytes(Integer.BYTES).getInt(0) : textInteger();
        if (value != (int) value) {
            throw error("the number " + value + " is too large here");
        }
        return (int) value;
    }

    /** A size_t of format 4. */
    public long size() throws IOException {
        if (!binary) {
            return textInteger();
        }
        return sizeBytes == Long.BYTES
                ? bytes(Long.BYTES).getLong(0)
                : bytes(Integer.BYTES).getInt(0);
    }

    /** Refuses a count of items that the rest of the file is too short to hold. */
    public int count(long value) {
        if (value < 0 || value > Math.min(fileSize - consumed, Integer.MAX_VALUE - 8)) {
            throw error("the count " + value + " does not fit the file, which is cut off or damaged; save it again");
        }
        return (int) value;
    }

    public double real() throws IOException {
        if (binary) {
            return bytes(Double.BYTES).getDouble(0);
        }
        return real(word());
    }

    public static String[] words(String line) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= line.length(); at++) {
            if (at == line.length() || line.charAt(at) <= ' ') {
                if (at > start || at == 0) {
                    words.add(line.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words.toArray(new String[words.size()]);
    }

    /** Fortran's 1D+00 counts too. */
    public double real(String word) {
        try {
            return Double.parseDouble(word.replace('D', 'E').replace('d', 'E'));
        } catch (NumberFormatException e) {
            throw unexpected("a number", word);
        }
    }

    public long whole(String word) {
        try {
            return Long.parseLong(word);
        } catch (NumberFormatException e) {
            throw unexpected("a whole number", word);
        }
    }

    public long textInteger() throws IOException {
        int length = readToken();
        int first = length > 1 && token[0] == '-' ? 1 : 0;
        long value = 0;
        for (int k = first; k < length; k++) {
            if (token[k] < '0' || token[k] > '9' || length > 18) {
                throw unexpected("a whole number", new String(token, 0, length, StandardCharsets.ISO_8859_1));
            }
            value = 10 * value + token[k] - '0';
        }
        return first == 1 ? -value : value;
    }

    public InputException unexpected(String expected, String found) {
        String shown = found.substring(0, Math.min(40, found.length())).replaceAll("\\p{Cntrl}", "?");
        return error("expected " + expected + ", but found \"" + shown + "\"");
    }

    public InputException cutOff() {
        return error("the file is cut off; copy or save it again");
    }

    public InputException error(String cause) {
        return errorAt(place(), cause);
    }

    /** The line of what was read last, or the byte in a binary file. */
    public long place() {
        return binary ? consumed : lastLine;
    }

    public InputException errorAt(long place, String cause) {
        return new InputException(file + (binary ? ": byte " : ":") + place + ": " + cause);
    }

    private int readToken() throws IOException {
        nextMark();
        lastLine = line;
        int length = 0;
        while (peek() > ' ' && length < token.length) {
            token[length++] = (byte) read();
        }
        if (length == 0) {
            throw cutOff();
        }
        return length;
    }

    /** The next few bytes, from the buffer's start. */
    public ByteBuffer bytes(int count) throws IOException {
        for (int k = 0; k < count; k++) {
            if (peek() < 0) {
                throw cutOff();
            }
            token[k] = (byte) read();
        }
        return number;
    }

    /** In text, a lone CR reads as LF. */
    private int read() throws IOException {
        int c = peek();
        if (c >= 0) {
            next++;
            consumed++;
            if (c == '\r' && !binary && peek() != '\n') {
                c = '\n';
            }
            line += c == '\n' ? 1 : 0;
        }
        return c;
    }

    private int peek() throws IOException {
        if (next == filled) {
            next = 0;
            filled = Math.max(0, stream.read(buffer));
        }
        return next < filled ? buffer[next] & 0xff : -1;
    }
}
