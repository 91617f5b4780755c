package io.fleetmend.intake.table;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The cells of one row, and its number as a spreadsheet would show it. */
record Line(int number, List<Cell> cells) {
    static Line of(int number, int width, IntFunction<Cell> cellAt) {
        Cell[] cells = new Cell[width];
        Arrays.setAll(cells, cellAt);
        return new Line(number, Arrays.asList(cells));
    }

    Cell at(int index) {
        return index < cells.size() ? cells.get(index) : Cell.EMPTY;
    }

    /** How many cells are not empty. */
    int filled() {
        int count = 0;
        for (Cell cell : cells) {
            count += cell.isEmpty() ? 0 : 1;
        }
        return count;
    }

    /** The first cell that is not empty. A grid passes on no row without one. */
    Cell first() {
        return cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElseThrow();
    }
}
