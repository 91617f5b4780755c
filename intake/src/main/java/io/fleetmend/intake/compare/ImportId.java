package io.fleetmend.intake.compare;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an import's id says of where its rows came from, as in {@code april.csv@1f0c2a9b.77d01e42}. The last part is a
 * digest of the import's own events.
 *
 * @param file the name of the file, without its folder
 * @param log the same for every import of one log as it grows, is corrected or is renamed
 */
record ImportId(String file, String log) {
    private static final int LONGEST_NAME = 80;
    private static final Pattern WRITTEN = Pattern.compile("(.*)@([0-9a-f]{8})\\.[0-9a-f]{8}");
    private static final Pattern FOLDER = Pattern.compile("^.*[/\\\\](?=[^\"]*(?:, sheet \".*\")?$)");

    /** Null for another producer's. */
    static @Nullable ImportId parse(@Nullable String id) {
        Matcher parts = WRITTEN.matcher(id == null ? "" : id);
        return parts.matches() ? new ImportId(parts.group(1), parts.group(2)) : null;
    }

    /** Only what a shell and a URL take as it stands. */
    static String nameOf(String path) {
        String name = FOLDER.matcher(path)
                .replaceFirst("")
                .replace(", sheet ", "-")
                .replace("\"", "")
                .replaceAll("[^\\p{L}\\p{N}._-]+", "_");
        return name.substring(
                0, name.offsetByCodePoints(0, Math.min(LONGEST_NAME, name.codePointCount(0, name.length()))));
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .substring(0, 8);
    }

    String forEvents(String ids) {
        return file + "@" + log + "." + digest(ids);
    }
}
