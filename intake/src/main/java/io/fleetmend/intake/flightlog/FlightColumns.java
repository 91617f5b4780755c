package io.fleetmend.intake.flightlog;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import java.util.List;

/** The columns of a flight log, with the headings that people and apps give them. */
public final class FlightColumns {
    /** Headings for a system, in every kind of table. */
    public static final Column SYSTEM = Column.text(
            "system",
            "system id, system name, drone, drone id, drone name, aircraft, aircraft id, aircraft name, airframe, uav,"
                    + " uav id, uav name, uas, uas id, rpa, vehicle, vehicle id, vehicle name, robot, machine, tail,"
                    + " tail number, tail no, drone no, drone number, drohne, dron, aeronave, 기체, 기체 번호, 드론, 시스템",
            "asset, asset id, unit, unit id, registration, reg, aircraft registration, a/c, callsign, call sign, device,"
                    + " device name, craft, craft name, copter, platform");

    /** Headings for hours of use, in every kind of table. */
    public static final String IN_HOURS = "hour, hrs, flight hours, flying hours, operating hours, run hours,"
            + " total hours, hours flown, hours used, age hours, age hrs, age h, 비행 시간, 사용 시간, 운용 시간";

    /** Headings for cycles of use, in every kind of table. */
    public static final String IN_CYCLES = "cycle, cycle count, charge cycles, flight cycles, age cycles, 사이클";

    private static final String PACK = "batt?(?:ery|eries)?|packs?|lipo|akku";
    private static final String SERIAL = "sn|s n|serial|serials";
    private static final String METER = "hobbs|tach|meter|hours|hrs|ttaf";

    /** Of a place or a battery at take-off or landing, and of times that are only planned or are not the flight's. */
    private static final String NOT_A_TIME = "planned|scheduled|estimated|expected|charg\\w*|video|upload\\w*|sunrise|"
            + "sunset|created|updated|modified|imported|exported|synced|expir\\w*|due|" + PACK;

    static final Column DRONE = SYSTEM.judgedByValues();
    static final Column AIRFRAME = Column.text("airframe", "body code, hardware id, flight controller id", "")
            .orWords("(?:aircraft|drone|vehicle|uav|uas|airframe) (?:" + SERIAL + ")", PACK);

    static final Column DATE = Column.text(
                    "date",
                    "flight date, date flown, date of flight, date time, flight date time, date and time, timestamp,"
                            + " datum, fecha, 날짜, 일자, 일시, 비행일",
                    "day, when, data")
            .orWords("date|datetime|timestamp|period", NOT_A_TIME + "|take ?off|start|end|landing|arrival|departure");
    static final Column TIME = Column.text(
                    "time", "time of day, local time, clock, uhrzeit, hora, heure, 시각", "시간, utc, zeit")
            .judgedByValues();
    static final Column TAKE_OFF = Column.text(
                    "takeOff",
                    "take off time, start, start time, launch, departure, 이륙, 이륙 시각, 시작, 시작 시각",
                    "from, out, off, up")
            .orWords(
                    "t o|take ?off|lift ?off|start(?:ed|zeit)?|begin|launch(?:ed)?|dep(?:arture|arted)?|atd|time (?:out|off|up)|이륙|시작",
                    NOT_A_TIME + "|" + METER);
    static final Column LANDING = Column.text(
                    "landing",
                    "landing time, land, landed, end, end time, arrival, ldg, 착륙, 착륙 시각, 종료, 종료 시각",
                    "in, on, down")
            .orWords(
                    "^to$|land(?:ing|ed|ung|ezeit)?|touch ?down|end(?:ed|e|zeit)?|stop(?:ped)?|finish(?:ed)?|recovery|arr(?:ival|ived)?|ata|"
                            + "time (?:in|on|down)|착륙|종료",
                    NOT_A_TIME + "|" + METER);
    static final Column ZONE =
            Column.text("zone", "time zone, tz, utc offset", "").judgedByValues();

    private static final String BEFORE = "start|begin|before|out|off|take ?off";
    private static final String AFTER = "end|stop|after|in|on|landing";

    static final Column METER_START = Column.number("meterStart", "", "").orWords(both(METER, BEFORE), PACK);
    static final Column METER_END =
            Column.number("meterEnd", "", "").orWords(both(METER, AFTER), PACK + "|air|flight|duration");

    static final Column FLOWN = Column.number(
                    "hours",
                    IN_HOURS + ", duration, flight time, flight duration, air time, air seconds, airborne time,"
                            + " time flown, time in air, flugzeit, flugdauer, dauer, durée, duración",
                    "minutes, flight minutes, length, flight length, elapsed, airborne")
            .orWords(
                    "duration|hours|hrs|minutes|mins|seconds|secs|hobbs|(?:time|flight|air|length) (?:h|min|s|sec|ms)|"
                            + "(?:fl(?:ight|ying|y|t)|air|airborne|block|total|elapsed|motors?(?: on)?|engine|armed|run|"
                            + "mission|operating|cumulative) ?time",
                    NOT_A_TIME + "|" + BEFORE
                            + "|end|stop|landing|hover\\w*|night|day|pic|sic|pilot|dual|solo|instrument|"
                            + "ground|idle|remaining|left|max|limit|until|since|next|record\\w*|travel|setup|labou?r|"
                            + "work|billable|manual|auto\\w*|b?vlos|spray\\w*|per|signal");

    static final Column CYCLES = Column.number("cycles", IN_CYCLES, "csn, landings, ldgs, take offs")
            .orWords(
                    "cycles|cycle count|(?:landing|take ?off|charge) count|landings|discharges", "max|limit|remaining");
    static final Column FLIGHTS = Column.number(
                    "flights", "number of flights, no of flights, flight count, sorties, 비행 횟수", "count, qty, quantity")
            .orWords("flights|sorties", "per");

    static final Column STATUS = Column.text("status", "flight status, outcome, 상태", "state, result")
            .orWords("(?:mission|task|sortie|job) (?:status|state|result)", PACK);
    static final Column NOT_FLOWN = Column.text(
                    "cancelled",
                    "canceled, simulated, simulation, simulator, sim, is simulation, is simulated, deleted, void",
                    "")
            .judgedByValues();
    static final Column WAS_FLOWN = Column.text("flown", "", "").judgedByValues();

    static final Column BATTERY = Column.text(
                    "battery",
                    "battery sn, battery serial, battery serial number, bat printed serial, battery id, pack sn,"
                            + " pack serial, pack id, 배터리 번호",
                    "batteries, pack, battery name, battery no, battery number, battery used, 배터리")
            .orWords(
                    "(?:" + PACK + ")(?: \\w+)? (?:" + SERIAL + ")|(?:" + PACK + ") ?[1-9ab](?: id)?$",
                    "level|percent|volt\\w*");

    /** A log of flights. Its reader says what it lacks, since that depends on the values. */
    public static final Layout LOG = new Layout(
            "flights",
            List.of(List.of(DATE, TAKE_OFF, LANDING, TIME, METER_START, METER_END, FLOWN)),
            List.of(List.of(DRONE, AIRFRAME), List.of(DATE, TAKE_OFF), List.of(FLOWN, LANDING, TIME, METER_END)),
            List.of(ZONE, CYCLES, FLIGHTS, STATUS, NOT_FLOWN, WAS_FLOWN, BATTERY));

    private FlightColumns() {}

    private static String both(String one, String other) {
        return "(?:" + one + ")(?: \\w+)? (?:" + other + ")|(?:" + other + ")(?: \\w+)? (?:" + one + ")";
    }
}
