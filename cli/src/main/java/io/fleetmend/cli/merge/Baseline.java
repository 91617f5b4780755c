package io.fleetmend.cli.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetmend.core.internal.form.Form;
import io.fleetmend.core.internal.form.Member;
import io.fleetmend.core.problem.Component;
import io.fleetmend.core.problem.FleetSystem;
import io.fleetmend.core.problem.Problem;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Digests of the problem file that a fleet was last loaded or merged from. The service keeps them as a text. With them
 * a merge tells a value that the user has edited from one that is merely older than the record.
 */
public final class Baseline {
    private static final String FORMAT = "1:";

    /** Six bytes say which value it is, and four what it was. */
    private static final int ENTRY_BYTES = 10;

    /** With its definition, it must fit in one event. The largest fleet's systems take 40,000. */
    private static final int MOST_ENTRIES = 50_000;

    private static final String EXISTS = "";
    private static final String SLOTS = "slots";
    private static final String PARTS = "parts";

    private final Map<Long, Integer> digests = new TreeMap<>();
    private final MessageDigest sha;

    private Baseline() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The text for this file. For one that is too large it is empty, which stands for no baseline. */
    public static String of(Problem file) {
        Baseline baseline = new Baseline();
        baseline.addFields(file);
        for (List<?> entries : List.of(file.partTypes(), file.accesses(), file.technicians(), file.inspections())) {
            for (Object entry : entries) {
                baseline.digests.put(baseline.key(entry, EXISTS), 0);
                baseline.addFields(entry);
            }
        }
        for (FleetSystem system : file.systems()) {
            baseline.addFields(system);
            baseline.digests.put(baseline.key(system, SLOTS), digest(system, true));
            baseline.digests.put(baseline.key(system, PARTS), digest(system, false));
        }
        if (baseline.digests.size() > MOST_ENTRIES) {
            return "";
        }
        ByteBuffer bytes = ByteBuffer.allocate(ENTRY_BYTES * baseline.digests.size());
        baseline.digests.forEach((key, digest) ->
                bytes.putShort((short) (key >>> 32)).putInt(key.intValue()).putInt(digest));
        return FORMAT + Base64.getEncoder().encodeToString(bytes.array());
    }

    /** Empty for a text that this release did not write. */
    static Optional<Baseline> read(@Nullable String text) {
        if (text == null || !text.startsWith(FORMAT)) {
            return Optional.empty();
        }
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text.substring(FORMAT.length())));
            Baseline baseline = new Baseline();
            while (bytes.remaining() >= ENTRY_BYTES) {
                long key = (long) Short.toUnsignedInt(bytes.getShort()) << 32 | Integer.toUnsignedLong(bytes.getInt());
                baseline.digests.put(key, bytes.getInt());
            }
            return bytes.hasRemaining() ? Optional.empty() : Optional.of(baseline);
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Whether the file had an entry of this kind and id. */
    boolean had(Object entry) {
        return entry instanceof Problem
                || digests.containsKey(key(entry, entry instanceof FleetSystem ? SLOTS : EXISTS));
    }

    /** Whether the file had this entry, with this value in the field. */
    boolean had(Object entry, Member field) {
        return had(entry) && Objects.equals(digests.get(key(entry, field.name)), digest(field, entry));
    }

    boolean hadSlots(FleetSystem system) {
        return Objects.equals(digests.get(key(system, SLOTS)), digest(system, true));
    }

    boolean hadParts(FleetSystem system) {
        return Objects.equals(digests.get(key(system, PARTS)), digest(system, false));
    }

    private void addFields(Object entry) {
        for (Member field : Values.fields(entry.getClass())) {
            Integer digest = digest(field, entry);
            if (digest != null) {
                digests.put(key(entry, field.name), digest);
            }
        }
    }

    private long key(Object entry, String field) {
        String id = entry instanceof Problem ? "" : Values.id(entry);
        String path = entry.getClass().getSimpleName() + "/" + field + "/" + id;
        return ByteBuffer.wrap(sha.digest(path.getBytes(UTF_8))).getLong() >>> 16;
    }

    /** A default has no digest, so a field that a later release adds changes none. */
    private static @Nullable Integer digest(Member field, Object entry) {
        StringBuilder text = new StringBuilder();
        spell(field, entry, text);
        return text.isEmpty() ? null : checksum(text);
    }

    private static int digest(FleetSystem system, boolean ofTheSlots) {
        StringBuilder text = new StringBuilder();
        List<Member> fields = Form.of(Component.class).fields().stream()
                .filter(field -> Values.isOfTheSlot(field) == ofTheSlots)
                .toList();
        system.components().stream()
                .sorted(Comparator.comparing(Component::slot))
                .forEach(component -> {
                    text.append(component.slot());
                    fields.forEach(field -> spell(field, component, text));
                });
        return checksum(text);
    }

    private static void spell(Member field, Object record, StringBuilder text) {
        Object value = Values.of(field, record);
        // Days pass with no event, and a merge never lowers them.
        if (value != null && !value.equals(field.absent) && !field.name.equals("ageDays")) {
            spell(value, text.append('\0').append(field.name).append('='));
        }
    }

    private static void spell(Object value, StringBuilder text) {
        if (value instanceof Record) {
            Form.of(value.getClass()).fields().forEach(field -> spell(field, value, text));
        } else if (value instanceof List<?> list) {
            list.forEach(entry -> spell(entry, text.append('\1')));
        } else if (value instanceof Double number) {
            // Its decimal form differs between versions of Java.
            text.append(Double.doubleToLongBits(number + 0.0));
        } else {
            text.append(value);
        }
    }

    private static int checksum(StringBuilder text) {
        CRC32 crc = new CRC32();
        crc.update(text.toString().getBytes(UTF_8));
        return (int) crc.getValue();
    }
}
