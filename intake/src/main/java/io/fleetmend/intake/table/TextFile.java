package io.fleetmend.intake.table;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one place where a user's file becomes text. */
public final class TextFile {
    private static final int MAX_MEGABYTES = 128;
    private static final int MAX_BYTES = MAX_MEGABYTES << 20;

    private TextFile() {}

    /** The content of a file of up to 128 MB. */
    public static byte[] bytes(Input file) {
        checkSize(file.name(), file.size());
        try (InputStream in = file.open()) {
            return bytes(file.name(), in);
        } catch (IOException e) {
            throw Input.unreadable(file.name(), e);
        }
    }

    /** The content of a stream of up to 128 MB. */
    public static byte[] bytes(String name, InputStream in) {
        try {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            checkSize(name, bytes.length);
            return bytes;
        } catch (IOException e) {
            throw Input.unreadable(name, e);
        }
    }

    /**
     * The text, without its byte-order mark.
     *
     * @param codePage for a file that is not Unicode; null to tell Windows-1252 and CP949 by their look
     * @param notes told when a code page was taken by its look
     */
    public static String decode(String file, byte[] bytes, @Nullable Charset codePage, Consumer<String> notes) {
        if (startsWith(bytes, 'P', 'K', 3, 4)) {
            throw new BadFileException(file + ": this is a workbook or an archive, where a text file is needed");
        }
        if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new BadFileException(
                    file + ": this is an old .xls workbook or has a password; save it as .xlsx or CSV, without one");
        }
        Charset marked = unicodeForm(bytes);
        Decoded unicode = Decoded.of(bytes, marked == null ? StandardCharsets.UTF_8 : marked);
        if (unicode.whole()) {
            return unicode.text().startsWith("\uFEFF") ? unicode.text().substring(1) : unicode.text();
        }
        if (marked != null) {
            throw unicode.damaged(file, marked);
        }
        if (codePage != null) {
            Decoded named = Decoded.of(bytes, codePage);
            if (!named.whole()) {
                throw named.damaged(file, codePage);
            }
            return named.text();
        }
        Charset likely = CodePages.likely(bytes);
        if (likely == null) {
            throw new BadFileException(file + ": line " + unicode.lastLine() + " is not UTF-8, and its encoding is not"
                    + " plain to see; name it, as in --encoding windows-1252 or --encoding cp949, or save it as UTF-8");
        }
        String text = new String(bytes, likely);
        notes.accept(file + ": read as " + likely.name().replace("x-", "") + ", giving " + CodePages.sample(text)
                + "; if that is garbled, give --encoding");
        return text;
    }

    static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(i -> (bytes[i] & 0xFF) == start[i]);
    }

    private static void checkSize(String name, long size) {
        if (size > MAX_BYTES) {
            throw new BadFileException(name + ": larger than the limit of " + MAX_MEGABYTES + " MB; split it");
        }
    }

    /** By the byte-order mark, or by the zero bytes that UTF-16 puts beside ASCII letters. */
    private static @Nullable Charset unicodeForm(byte[] bytes) {
        if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        }
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        }
        int[] zeros = new int[2];
        int looked = Math.min(bytes.length, 400);
        for (int i = 0; i < looked; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        return Math.abs(zeros[0] - zeros[1]) * 5 <= looked
                ? null
                : zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** The text up to the first byte that the encoding does not allow. */
    record Decoded(String text, boolean whole) {
        static Decoded of(byte[] bytes, Charset charset) {
            CharsetDecoder decoder = charset.newDecoder();
            CharBuffer text = CharBuffer.allocate((int) Math.ceil(bytes.length * (double) decoder.maxCharsPerByte()));
            boolean whole = decoder.decode(ByteBuffer.wrap(bytes), text, true).isUnderflow();
            return new Decoded(text.flip().toString(), whole);
        }

        long lastLine() {
            return (text + " ").lines().count();
        }

        BadFileException damaged(String file, Charset charset) {
            return new BadFileException(file + ": line " + lastLine() + " is not valid in the encoding " + charset
                    + "; correct --encoding, or save the file again as UTF-8");
        }
    }
}
