package io.fleetmend.service.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.fleetmend.service.job.RecordSize;
import io.fleetmend.service.store.StoredJson;
import io.fleetmend.service.store.Table;
import io.fleetmend.service.store.UnknownFormatException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A line that names the format, then gzip of items that are each a kind, a number, a key and a value. */
public final class BackupFile {
    private static final String NAME = "Fleetmend backup ";
    private static final byte[] OPENING = (NAME + "1\n").getBytes(UTF_8);

    /** No record of Kafka's is longer. */
    private static final int LONGEST = RecordSize.MOST_UNCOMPRESSED;

    private static final int BUFFER = 1 << 16;

    /** The file has their names' first letters. */
    enum Kind {
        SCHEMA,
        /** An entry of a fleet, as it is stored. */
        FLEET_ENTRY,
        REJECTION,
        /** The number is its timestamp. */
        WAITING_EVENT,
        /** The last item. */
        MANIFEST
    }

    @SuppressWarnings("ArrayRecordComponent") // It is handed on once and never compared.
    record Item(Kind kind, long number, byte @Nullable [] key, byte @Nullable [] value) {}

    /** A file that is no backup, or not a whole one. */
    public static final class UnusableException extends IOException {
        private static final long serialVersionUID = 1;

        UnusableException(Path file, String why) {
            super(file + ": " + why);
        }
    }

    private BackupFile() {}

    /** Whether it starts as a backup of any release does. */
    public static boolean looksLikeOne(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(NAME.length()), UTF_8).equals(NAME);
        }
    }

    /** Reads it all, so that a restore finds any damage before it changes anything. */
    public static Manifest check(Path file) throws IOException {
        return read(file, item -> {
            if (item.kind() == Kind.FLEET_ENTRY) {
                Table.requireKnownFormat(Arrays.copyOf(requireNonNullElse(item.value(), new byte[0]), 1));
            }
        });
    }

    static Manifest read(Path file, Consumer<Item> reader) throws IOException {
        if (!Files.isRegularFile(file) || !looksLikeOne(file)) {
            throw new UnusableException(file, "this is no backup; name a file that 'fleetmend backup' wrote");
        }
        try (InputStream raw = Files.newInputStream(file)) {
            if (!Arrays.equals(raw.readNBytes(OPENING.length), OPENING)) {
                throw new UnusableException(file, "a later release wrote this backup; restore it with that one");
            }
            var in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER));
            Item item = item(in);
            for (; item.kind() != Kind.MANIFEST; item = item(in)) {
                hand(item, reader, in);
            }
            // The checksum is compared at the end.
            in.transferTo(OutputStream.nullOutputStream());
            return StoredJson.read(requireNonNull(item.value()), Manifest.class);
        } catch (EOFException | ZipException e) {
            throw new UnusableException(file, "the backup is damaged or cut short; use another copy");
        }
    }

    /** An item that makes no sense is damage, unless the checksum is right. */
    private static void hand(Item item, Consumer<Item> reader, InputStream rest) throws IOException {
        try {
            reader.accept(item);
        } catch (UnknownFormatException e) {
            rest.transferTo(OutputStream.nullOutputStream());
            throw e;
        }
    }

    private static Item item(DataInputStream in) throws IOException {
        int letter = in.readUnsignedByte();
        Kind kind = Stream.of(Kind.values())
                .filter(each -> each.name().charAt(0) == letter)
                .findFirst()
                .orElseThrow(ZipException::new);
        return new Item(kind, in.readLong(), bytes(in), bytes(in));
    }

    private static byte @Nullable [] bytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < -1 || length > LONGEST) {
            throw new ZipException();
        }
        if (length == -1) {
            return null;
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }

    /** Writes a new file, which is whole only after {@link #finish}. */
    static final class Writer implements AutoCloseable {
        private final FileChannel channel;
        private final GZIPOutputStream packed;
        private final DataOutputStream out;

        Writer(Path file) throws IOException {
            channel = FileChannel.open(file, StandardOpenOption.WRITE);
            OutputStream raw = Channels.newOutputStream(channel);
            raw.write(OPENING);
            packed = new GZIPOutputStream(raw, BUFFER);
            out = new DataOutputStream(new BufferedOutputStream(packed, BUFFER));
        }

        void add(Kind kind, long number, byte @Nullable [] key, byte @Nullable [] value) {
            try {
                out.writeByte(kind.name().charAt(0));
                out.writeLong(number);
                add(key);
                add(value);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private void add(byte @Nullable [] bytes) throws IOException {
            out.writeInt(bytes == null ? -1 : bytes.length);
            if (bytes != null) {
                out.write(bytes);
            }
        }

        void finish(Manifest manifest) throws IOException {
            add(Kind.MANIFEST, 0, null, StoredJson.write(manifest));
            out.flush();
            packed.finish();
            channel.force(true);
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
