package io.fleetmend.intake.log;

import io.fleetmend.intake.BadFileException;
import io.fleetmend.intake.Flight;
import io.fleetmend.intake.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** All that a log holds of real vehicles. Its format is told by its bytes, whatever its name. */
public record AutopilotLog(Flight.Source source, List<Session> sessions) {
    /** How far into a file the first intact record is looked for: if its name says that it is a log, and if not. */
    private static final int SEARCHED_IN_A_LOG = 1 << 17;

    private static final int SEARCHED = 1 << 12;

    /** Whether a file of this name should be a log. */
    public static boolean isNamedAsOne(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.endsWith(".ulg") || lower.endsWith(".bin") || lower.endsWith(".tlog");
    }

    /** Whether it is a DataFlash log as Mission Planner writes it out in text, which is not read. */
    public static boolean isTextCopy(Input input) {
        try (InputStream stream = input.open()) {
            return new String(stream.readNBytes(4), StandardCharsets.ISO_8859_1).equals("FMT,");
        } catch (IOException e) {
            throw Input.unreadable(input.name(), e);
        }
    }

    /**
     * Null if it is no log.
     *
     * @param standIn when a log that holds no date is taken to end
     * @param notes told of whatever was assumed or passed over
     * @param progress told how many bytes have been read
     * @throws BadFileException if it is a log from which nothing can be taken
     */
    public static @Nullable AutopilotLog read(
            Input input, Instant standIn, Consumer<String> notes, LongConsumer progress) {
        LogContext context = new LogContext(input.name(), standIn, notes);
        try (InputStream stream = input.open();
                Window in = new Window(stream, progress)) {
            in.has(1);
            boolean named = isNamedAsOne(input.name());
            if (UlogReader.starts(in)) {
                new UlogReader(in, context).read();
            } else if (DataFlashReader.starts(in, 1)) {
                new DataFlashReader(in, context).read();
            } else if ((named || in.bytes[0] == 0) && TlogReader.starts(in, named ? SEARCHED_IN_A_LOG : SEARCHED)) {
                new TlogReader(in, context).read();
                return new AutopilotLog(Flight.Source.TLOG, context.sessions());
            } else if (named && DataFlashReader.starts(in, SEARCHED_IN_A_LOG)) {
                new DataFlashReader(in, context).read();
            } else {
                return null;
            }
            return new AutopilotLog(Flight.Source.ONBOARD, context.sessions());
        } catch (IOException e) {
            throw Input.unreadable(input.name(), e);
        }
    }
}
