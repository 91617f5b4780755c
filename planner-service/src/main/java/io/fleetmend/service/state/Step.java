package io.fleetmend.service.state;

import io.fleetmend.service.store.Packer;
import io.fleetmend.service.store.Unpacker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fact in the history of one subject. The state after it is the state before the next, or else the present one.
 *
 * @param before null if the subject did not exist
 */
public record Step(@Nullable Object before, List<Line> lines) {
    /**
     * A line of the history.
     *
     * @param part as it then was
     */
    public record Line(
            HistoryEntry.Kind kind,
            @Nullable String system,
            @Nullable String slot,
            @Nullable Part part,
            @Nullable String detail,
            List<String> technicians) {
        private void pack(Packer out) {
            out.text(kind.name()).optionalText(system).optionalText(slot).optional(part, Part::pack);
            out.optionalText(detail).list(technicians, (id, to) -> to.text(id));
        }

        private static Line unpack(Unpacker in) {
            return new Line(
                    HistoryEntry.Kind.valueOf(in.text()),
                    in.optionalText(),
                    in.optionalText(),
                    in.optional(Part::unpack),
                    in.optionalText(),
                    in.list(Unpacker::text));
        }
    }

    byte[] encode(Subject subject) {
        return new Packer(256)
                .optional(before, (state, out) -> out.bytes(subject.encode(state)))
                .list(lines, Line::pack)
                .toArray();
    }

    static Step decode(Subject subject, byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        return new Step(in.optional(from -> subject.decode(from.bytes())), in.list(Line::unpack));
    }
}
