package io.fleetmend.cli.table;

import java.util.List;

/** The cells of one row, and its number as a spreadsheet would show it. */
record Line(int number, List<Cell> cells) {
    Cell at(int index) {
        return index < cells.size() ? cells.get(index) : Cell.EMPTY;
    }

    boolean isEmpty() {
        return cells.stream().allMatch(Cell::isEmpty);
    }
}
