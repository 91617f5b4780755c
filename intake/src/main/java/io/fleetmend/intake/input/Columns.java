package io.fleetmend.intake.input;

import io.fleetmend.intake.table.Column;
import io.fleetmend.intake.table.Layout;
import java.util.List;
import java.util.stream.Stream;

/** The columns of the four kinds of table, with the headings that people give them. */
final class Columns {
    static final Column SYSTEM = Column.text(
            "system",
            "system id, system name, drone, drone id, drone name, aircraft, aircraft id, airframe, uav, uav id, vehicle,"
                    + " vehicle id, robot, machine, tail, tail number, 기체, 기체 번호, 드론, 시스템",
            "asset, asset id, unit, unit id, registration");
    static final Column SLOT = Column.text(
            "slot", "slot id, slot name, position, pos, 위치, 슬롯, 장착 위치", "location, station, component, part");
    static final Column TYPE = Column.text(
            "type",
            "part type, component type, type id, 유형, 종류, 부품 유형, 부품 종류",
            "part, component, item, part name, part number, part no, p/n, kind, 부품, 부품명, 품목");
    static final Column SERIAL =
            Column.text("serial", "serial number, serial no, serial nr, s/n, part serial, 일련번호, 시리얼, 시리얼 번호", "");

    private static final String IN_HOURS =
            "hour, hrs, flight hours, flying hours, operating hours, run hours, total hours,"
                    + " hours flown, hours used, age hours, age hrs, age h, 비행 시간, 사용 시간, 운용 시간";
    private static final String IN_CYCLES = "cycle, cycle count, charge cycles, flight cycles, age cycles, 사이클";

    static final Column AGE = Column.number("age", "part age, current age, usage, 나이, 사용량", "");
    static final Column HOURS = Column.number("hours", IN_HOURS, "tsn, time since new, flight time, runtime, 시간");
    static final Column CYCLES = Column.number("cycles", IN_CYCLES, "csn, landings");

    static final Column WORKING = Column.text(
            "working", "works, is working, ok, serviceable, operational, functional, airworthy, 작동, 작동 여부, 정상 여부", "");
    static final Column FAILED =
            Column.text("failed", "failure, is failed, has failed, broken, defective, faulty, 고장, 고장 여부", "event");
    static final Column CENSORED = Column.text("censored", "right censored, suspended, suspension, survived", "");
    static final Column STATUS = Column.text("status", "state, condition, health, outcome, f/s, f or s, 상태", "");

    static final Column SPARES = Column.number(
            "spares",
            "spare, spare parts, new spares, stock, in stock, on hand, qty on hand, quantity on hand, 재고, 재고 수량, 예비품",
            "quantity, qty, count, available, amount, 수량");

    static final Column DATE = Column.text(
            "date", "flight date, date flown, date time, timestamp, 날짜, 일자, 일시, 비행일", "day, end time, landed, when");
    static final Column FLOWN = Column.number(
            "hours", IN_HOURS + ", duration, flight time, flight duration, air time", "minutes, flight minutes, 시간");

    static final Column LIFE = Column.number(
            "age",
            "age at failure, final age, exit age, life, lifetime, time to failure, ttf, 수명",
            "hours, cycles, time, duration, usage, " + IN_HOURS + ", " + IN_CYCLES);
    static final Column COUNT =
            Column.number("count", "quantity, qty, units, number of units, frequency, freq, 수량, 개수", "n");
    static final Column ENTRY_AGE = Column.number(
            "entryAge", "age at entry, entry hours, start age, age at start, initial age, first seen age", "entry");

    static final Layout COMPONENTS = new Layout(
            "components",
            List.of(List.of(SYSTEM), List.of(SLOT), List.of(TYPE), List.of(AGE, HOURS, CYCLES)),
            List.of(WORKING, FAILED, STATUS, SERIAL));
    static final Layout STOCK = new Layout("stock", List.of(List.of(TYPE), List.of(SPARES)), List.of());
    static final Layout FLIGHTS =
            new Layout("flights", List.of(List.of(SYSTEM), List.of(DATE), List.of(FLOWN)), List.of(CYCLES));
    static final Layout LIVES = new Layout(
            "lives",
            List.of(List.of(LIFE), List.of(FAILED, WORKING, CENSORED, STATUS)),
            List.of(COUNT, ENTRY_AGE, TYPE));

    private Columns() {}

    static List<Column> all() {
        return Stream.of(COMPONENTS, STOCK, FLIGHTS, LIVES)
                .flatMap(layout -> layout.columns().stream())
                .toList();
    }
}
