package io.fleetmend.intake.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.fleetmend.intake.BadFileException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * The zip file of a workbook, and what must be known of it before the library parses it.
 *
 * @param bytes fit for the library, which knows no cell that holds a date as ISO text
 * @param calculated false if the program that wrote it left its formulas for a spreadsheet to work out
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Archive(byte[] bytes, boolean styled, boolean calculated) {
    private static final long MAX_UNPACKED = 512L << 20;
    private static final long ALWAYS_UNPACKED = 32L << 20;
    private static final int MAX_RATIO = 100;
    private static final int CHUNK = 1 << 16;
    private static final String ISO_DATE = " t=\"d\"";
    private static final Pattern CALCULATION = Pattern.compile("<(?:\\w+:)?calcPr\\b[^>]*");
    private static final Pattern PUT_OFF = Pattern.compile("fullCalcOnLoad=.(?:1|true)|calcMode=.manual");

    /** Refuses what unpacks too far. Declared sizes may lie, so bytes are counted. */
    static Archive inspect(String file, byte[] bytes) throws IOException {
        long limit = Math.min(MAX_UNPACKED, Math.max(ALWAYS_UNPACKED, (long) MAX_RATIO * bytes.length));
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            long unpacked = 0;
            boolean isoDates = false;
            boolean calculated = false;
            for (ZipArchiveEntry entry : entries) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (String tags = tags(in); !tags.isEmpty(); tags = tags(in)) {
                        unpacked += tags.length();
                        if (unpacked > limit || entry.getSize() > limit) {
                            throw new BadFileException(file + ": unpacks to more than " + (limit >> 20)
                                    + " MB, the limit for a workbook of its size; save the table alone, or as CSV");
                        }
                        isoDates |= isSheet(entry) && tags.contains(ISO_DATE);
                        calculated |= entry.getName().endsWith("workbook.xml") && saysCalculated(tags);
                    }
                }
            }
            boolean styled = entries.stream().anyMatch(entry -> entry.getName().endsWith("styles.xml"));
            return new Archive(isoDates ? withDatesAsText(zip, entries) : bytes, styled, calculated);
        }
    }

    private static boolean saysCalculated(String tags) {
        Matcher settings = CALCULATION.matcher(tags);
        return settings.find() && !PUT_OFF.matcher(settings.group()).find();
    }

    private static byte[] withDatesAsText(ZipFile zip, List<ZipArchiveEntry> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : entries) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    copy(in, out, isSheet(entry));
                }
            }
        }
        return bytes.toByteArray();
    }

    private static void copy(InputStream in, OutputStream out, boolean sheet) throws IOException {
        for (String tags = tags(in); !tags.isEmpty(); tags = tags(in)) {
            out.write((sheet ? tags.replace(ISO_DATE, " t=\"str\"") : tags).getBytes(ISO_8859_1));
        }
    }

    /** The next bytes, one character each, up to the end of a tag if one is near. Empty at the end. */
    private static String tags(InputStream in) throws IOException {
        StringBuilder text = new StringBuilder(new String(in.readNBytes(CHUNK), ISO_8859_1));
        for (int next = 0; next != '>' && text.length() < 2 * CHUNK && (next = in.read()) >= 0; ) {
            text.append((char) next);
        }
        return text.toString();
    }

    private static boolean isSheet(ZipArchiveEntry entry) {
        return entry.getName().contains("worksheets/");
    }
}
