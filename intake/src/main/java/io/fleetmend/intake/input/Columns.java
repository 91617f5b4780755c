package io.fleetmend.intake.input;

import static io.fleetmend.intake.flightlog.FlightColumns.IN_CYCLES;
import static io.fleetmend.intake.flightlog.FlightColumns.IN_HOURS;

import io.fleetmend.intake.flightlog.FlightColumns;
import io.fleetmend.intake.flightlog.SampleLog;
import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import java.util.List;
import java.util.stream.Stream;

/** The columns of the tables of components, stock and lives, with the headings that people give them. */
final class Columns {
    /** Of a figure that is set for a part, and not measured on it. */
    private static final String NOT_USE =
            "limit|limits|remaining|left|due|max|maximum|min|interval|next|tbo|mtbf|mttf|rated|"
                    + "expected|design|warranty|inspection|inspected|labou?r|repair|replace\\w*|downtime|lead|per|rate|cost";

    private static final String FITTING = "install\\w*|fitted|fitting|mounted|commission\\w*|in service";
    private static final String REMOVAL = "remov\\w*|replaced|retired|decommission\\w*|out of service";

    static final Column SYSTEM = FlightColumns.SYSTEM;
    static final Column SLOT = Column.text(
            "slot", "slot id, slot name, position, pos, 위치, 슬롯, 장착 위치", "location, station, component, part");
    static final Column TYPE = Column.text(
            "type",
            "part type, component type, type id, 유형, 종류, 부품 유형, 부품 종류",
            "part, component, item, part name, part number, part no, p/n, kind, 부품, 부품명, 품목");
    static final Column SERIAL =
            Column.text("serial", "serial number, serial no, serial nr, s/n, part serial, 일련번호, 시리얼, 시리얼 번호", "");

    static final Column AGE = Column.number("age", "part age, current age, usage, 나이, 사용량", "");
    static final Column HOURS = Column.number("hours", IN_HOURS, "tsn, time since new, flight time, runtime, 시간")
            .orWords("hours|hrs|tsn|tso|time since", NOT_USE + "|life|airframe|aircraft|drone|" + FITTING);
    static final Column CYCLES = Column.number("cycles", IN_CYCLES, "csn, landings")
            .orWords("cycles|csn|cso", NOT_USE + "|life|airframe|aircraft|drone|" + FITTING);

    static final Column WORKING = Column.text(
            "working", "works, is working, ok, serviceable, operational, functional, airworthy, 작동, 작동 여부, 정상 여부", "");
    static final Column FAILED = Column.text(
            "failed",
            "failure, is failed, has failed, broken, defective, faulty, failures, number failed, number of failures,"
                    + " no failed, qty failed, failed count, failure count, failed qty, 고장, 고장 여부",
            "event, event observed, observed, fail, dead");
    static final Column CENSORED = Column.text(
            "censored",
            "right censored, is censored, suspended, suspension, survived, suspensions, survivors, number censored,"
                    + " number suspended, still running, still working",
            "running");
    static final Column STATUS = Column.text(
                    "status",
                    "state, condition, health, outcome, f/s, f or s, f/c, f or c, state f or s, 상태",
                    "result, reason")
            .orWords(
                    "status|censor(?:ing)?|f (?:or )?[sc]|(?:removal|event|end) (?:type|code)|reason",
                    "time|date|hours|number|n");
    static final Column EMPTY = Column.text("empty", "is empty, slot empty, vacant", "");

    static final Column COUNT = Column.number(
                    "count",
                    "quantity, qty, units, number of units, number of parts, number in state, number in group,"
                            + " unit count, group size, frequency, freq, 수량, 개수",
                    "n, number, num, no of units")
            .orWords(
                    "qty|quantity|pcs|pieces|how many|(?:number|no) of \\w+",
                    "fail\\w*|cycles?|risk|flights|landings|hours|days|repairs|inspections|starts|blades|cells|susp\\w*|per");

    static final Column AGE_DAYS =
            Column.number("ageDays", "age in days, days since new, days old, calendar age, calendar age days", "");
    static final Column MADE = Column.text(
            "manufactured",
            "date of manufacture, manufacture date, manufacturing date, date manufactured, manufactured on, mfg date, dom, production date, 제조일",
            "");
    static final Column LOCKED = Column.text("locked", "is locked, leave alone", "");
    static final Column HOLD = Column.text("hold", "on hold, hold reason, held", "");
    static final Column DONOR = Column.text("donor", "may donate, may be a donor", "");
    static final Column PRIORITY = Column.text("priority", "fly first, flies first", "");

    static final Layout COMPONENTS = new Layout(
            "components",
            List.of(List.of(SYSTEM), List.of(SLOT), List.of(TYPE), List.of(AGE, HOURS, CYCLES)),
            List.of(WORKING, FAILED, STATUS, EMPTY, SERIAL, COUNT, AGE_DAYS, MADE, LOCKED, HOLD, DONOR, PRIORITY));

    static final Column ITEM = TYPE.orWords(
            "item|part|product|article|sku|material|description|name|component|model|code|artikel|bezeichnung|품명",
            "qty|quantity|count|stock|status|supplier|vendor|location|warehouse");
    private static final String NOT_HELD =
            "min|minimum|max|maximum|reorder|order|ordered|safety|target|opening|incoming|outgoing|"
                    + "projected|forecast\\w*|planned|requested|required|needed|value|cost|price|uom|unit|per|sold|issued|"
                    + "consumed|received|transit|date|status|type|no|number|code|in qty|out";
    private static final String SET_ASIDE =
            "reserved|allocated|committed|quarantined?|damaged|defective|faulty|broken|blocked|"
                    + "scrap|scrapped|expired|unserviceable|unusable|rejected|hold|inspection|repair|used";
    static final Column SPARES = Column.number(
                    "spares",
                    "spare, spare parts, new spares, stock, in stock, on hand, qty on hand, quantity on hand, on hand qty,"
                            + " on hand quantity, balance qty, actual qty, stock qty, stock level, current stock,"
                            + " closing, closing stock, closing qty, bestand, 재고, 재고 수량, 예비품",
                    "quantity, qty, count, amount, balance, qoh, soh, total, total qty, menge, anzahl, 수량")
            .orWords(
                    "qty|quantity|stock|on hand|balance|count|counted|inventory",
                    NOT_HELD + "|" + SET_ASIDE + "|available|free|serviceable|usable");
    static final Column AVAILABLE = Column.number("available", "unrestricted, free to use, new, good, ok", "")
            .orWords(
                    "available|avail|free|serviceable|usable|airworthy|passed|approved|released|working",
                    NOT_HELD + "|by");
    static final Column ASIDE = Column.number("setAside", "", "")
            .orWords(SET_ASIDE, "value|cost|price|date|by|for|in|on(?! hold)|last|due");
    static final Column QUALITY = Column.text("status", "state, condition, disposition, quality, zustand, 상태", "")
            .orWords("status|condition|disposition|qc|stock type", "date");
    static final Column PLACE = Column.text("location", "위치, 창고", "")
            .orWords("location|warehouse|store|site|depot|bin|shelf|lager\\w*", "qty|quantity|stock|life");
    static final Column MEASURE = Column.text("unit", "units, uom, stock uom, unit of measure, einheit, 단위", "")
            .orWords("uom", "qty");
    static final Column PACK_SIZE = Column.number("packSize", "", "")
            .orWords("(?:pack|box|case) (?:size|qty|quantity)|per (?:pack|box|set|case)", "price|cost");
    static final Column EXPIRY = Column.text("expiry", "use by, best before", "")
            .orWords("expiry|expires|expiration|exp date", "days|warranty");
    static final Column COUNTED_ON = Column.text(
                    "date", "count date, date counted, counted on, as of, stock date, 날짜", "")
            .judgedByValues();

    static final Layout STOCK = new Layout(
            "stock",
            List.of(List.of(ITEM)),
            List.of(List.of(SPARES, AVAILABLE)),
            List.of(PACK_SIZE, ASIDE, QUALITY, PLACE, MEASURE, EXPIRY, COUNTED_ON, SERIAL));

    static final Column LAST_WORKING = Column.number(
                    "lastWorking",
                    "lower, left, from, interval start, inspection start, hours from, age from, time from, start of interval, previous inspection",
                    "")
            .orWords(
                    "last (?:inspect\\w*|check\\w*|ok|good|working|seen|known)|lower|(?:previous|prior) (?:inspection|check)|interval (?:start|from)",
                    "by");
    static final Column ENTRY_AGE = Column.number(
            "entryAge",
            "age at entry, entry hours, entry time, start age, age at start, initial age, first seen age",
            "entry");
    static final Column INSTALLED = Column.text(
                    "installed",
                    "date in, date on, start date, hours on, hours in, tsn on, 장착일",
                    "start, start time, start hours, in, on")
            .orWords(
                    FITTING + "|(?:meter|hobbs|tach|odometer|odo) (?:in|on|start)|start (?:meter|hobbs|reading)",
                    "by|position|cost|since|(?:time|hours|days|cycles) in service");
    static final Column REMOVED = Column.text(
                    "removed",
                    "date out, date off, end date, hours off, hours out, tsn off, 탈거일",
                    "end, end time, end hours, stop, out, off")
            .orWords(
                    REMOVAL + "|(?:meter|hobbs|tach|odometer|odo) (?:out|off|end)|end (?:meter|hobbs|reading)",
                    "by|reason|cause|type|code|cost|why|age");
    static final Column FAILED_ON = Column.text("failedOn", "failed at, 고장일", "")
            .orWords("fail\\w* (?:date|on)|date (?:of )?fail\\w*|(?:meter|hobbs|odometer|reading) at failure", "by");
    static final Column NOW =
            Column.number("now", "", "").orWords("current|now|latest|present|today", "status|state|location|date");
    static final Column LIFE = Column.number(
                    "age",
                    "age at failure, age at removal, final age, exit age, life, lifetime, time to failure, ttf, failure time,"
                            + " failure times, time to event, state end time, upper, upper bound, right, to, interval end, inspection end, hours to, age to, time to, 수명",
                    "hours, cycles, time, duration, usage, days, km, miles, mileage, " + IN_HOURS + ", " + IN_CYCLES)
            .orWords(
                    "hours|hrs|cycles|age|life|days|runtime|(?:run|operating|service|survival|flight) time|time (?:in service|on wing|at)|"
                            + "to fail\\w*|found|upper",
                    NOT_USE + "|current|now|latest|entry|start|pilot|calendar");

    static final Layout LIVES = new Layout(
            "lives",
            List.of(List.of(LAST_WORKING, INSTALLED, REMOVED, FAILED_ON, FAILED, LIFE)),
            List.of(List.of(LIFE, INSTALLED), List.of(FAILED, WORKING, CENSORED, STATUS, REMOVED, FAILED_ON)),
            List.of(COUNT, ENTRY_AGE, TYPE, NOW, SERIAL));

    private Columns() {}

    static List<Column> all() {
        return Stream.of(COMPONENTS, STOCK, FlightColumns.LOG, SampleLog.LAYOUT, LIVES, InspectionTable.LAYOUT)
                .flatMap(layout -> layout.columns().stream())
                .toList();
    }
}
