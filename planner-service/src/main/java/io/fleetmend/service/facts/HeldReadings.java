package io.fleetmend.service.facts;

import io.fleetmend.service.state.Condition;
import io.fleetmend.service.state.FleetState;
import io.fleetmend.service.state.Layout;
import io.fleetmend.service.state.Part;
import io.fleetmend.service.state.Readings;
import io.fleetmend.service.state.SlotReading;
import io.fleetmend.service.state.Stamp;
import io.fleetmend.service.state.Wear;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Routine readings. The latest of each slot is held in its system's condition, and goes into the record only when the
 * next one would otherwise lose something that a late fact could need. So a stream of telemetry takes room in step with
 * the use of the parts, not with its rate.
 */
public final class HeldReadings {
    /** Ages that come closer together than this are a stream. */
    private static final long STREAM_MILLIS = Duration.ofMinutes(1).toMillis();

    /** Of a stream, the last age in each such span of the clock is kept. */
    private static final long SPAN_MILLIS = Duration.ofMinutes(5).toMillis();

    /** In hours or cycles. An age that falls, or rises by this much, may be another part's. */
    private static final double JUMP = 0.25;

    /** Of confirmations of a status that come closer together than this, only the last is kept. */
    private static final long STATUS_MILLIS = Duration.ofMinutes(15).toMillis();

    private HeldReadings() {}

    /** Takes an age that is later than all that the condition knows of the slot. */
    public static void takeAge(FleetState fleet, Layout layout, Condition condition, int slot, double age, Stamp at) {
        boolean news = true;
        if (condition.is(slot, Condition.AGE_HELD)) {
            double old = condition.base(slot);
            Stamp then = condition.shield(slot);
            boolean repeats = old == age && condition.use(slot) == 0;
            boolean worthKeeping = !repeats || condition.is(slot, Condition.AGE_IS_NEWS);
            boolean spaced =
                    at.time() - then.time() >= STREAM_MILLIS || at.time() / SPAN_MILLIS != then.time() / SPAN_MILLIS;
            boolean keep = age < old || age - old >= JUMP || (worthKeeping && spaced);
            if (keep && !then.equals(at)) {
                keep(fleet, layout, condition, then);
            }
            news = !repeats || (worthKeeping && !keep);
        }
        condition.setWear(slot, new Wear(age, 0, at));
        condition.set(slot, Condition.AGE_HELD, true);
        condition.set(slot, Condition.AGE_IS_NEWS, news);
    }

    /** Takes word that the slot's part is as the record has it, later than any such word before. */
    public static void takeStatus(
            FleetState fleet, Layout layout, Condition condition, int slot, boolean status, boolean serial, Stamp at) {
        Stamp then = condition.seen(slot);
        if (condition.is(slot, Condition.STATUS_HELD | Condition.SERIAL_HELD)
                && at.time() - then.time() >= STATUS_MILLIS) {
            keep(fleet, layout, condition, then);
        }
        condition.setSeen(slot, at);
        condition.set(slot, (status ? Condition.STATUS_HELD : 0) | (serial ? Condition.SERIAL_HELD : 0), true);
    }

    /** Puts all that the system's condition holds into the record. It must come before its layout changes. */
    public static void keepAll(FleetState fleet, String system) {
        Condition stored = fleet.condition(system);
        Layout layout = fleet.layout(system);
        Condition condition = stored == null ? null : stored.copy();
        if (layout != null && condition != null && keepAll(fleet, layout, condition)) {
            fleet.put(system, condition);
        }
    }

    /** False if it held nothing. */
    public static boolean keepAll(FleetState fleet, Layout layout, Condition condition) {
        boolean any = false;
        for (int slot = 0; slot < layout.slots().size(); slot++) {
            if (condition.is(slot, Condition.AGE_HELD)) {
                keep(fleet, layout, condition, condition.shield(slot));
                any = true;
            }
            if (condition.is(slot, Condition.STATUS_HELD | Condition.SERIAL_HELD)) {
                keep(fleet, layout, condition, condition.seen(slot));
                any = true;
            }
        }
        return any;
    }

    /** Keeps what is left of the report at this stamp. */
    private static void keep(FleetState fleet, Layout layout, Condition condition, Stamp at) {
        List<SlotReading> readings = new ArrayList<>();
        for (int slot = 0; slot < layout.slots().size(); slot++) {
            boolean age = condition.is(slot, Condition.AGE_HELD)
                    && condition.shield(slot).equals(at);
            boolean seen = condition.seen(slot).equals(at);
            boolean status = seen && condition.is(slot, Condition.STATUS_HELD);
            Part named = seen && condition.is(slot, Condition.SERIAL_HELD)
                    ? layout.slots().get(slot).part()
                    : null;
            if (age || status || named != null) {
                readings.add(new SlotReading(
                        layout.names().get(slot),
                        age ? condition.base(slot) : null,
                        status ? condition.is(slot, Condition.WORKS) : null,
                        named == null ? null : named.serial(),
                        null,
                        false));
            }
            condition.set(
                    slot,
                    (age ? Condition.AGE_HELD : 0) | (seen ? Condition.STATUS_HELD | Condition.SERIAL_HELD : 0),
                    false);
        }
        fleet.record().readings(layout.system()).put(at, new Readings(readings, null, null));
    }
}
