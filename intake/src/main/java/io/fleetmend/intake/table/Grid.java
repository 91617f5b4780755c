package io.fleetmend.intake.table;

import java.util.function.Predicate;

/** Rows of cells that can be read more than once: a sheet of a workbook, or text split at one separator. */
interface Grid {
    /** The file, and the sheet if any, for messages. */
    String name();

    /** The separator of a text file; 0 for a sheet. */
    char separator();

    /** Passes on the rows that are not empty, until the receiver returns false. */
    void scan(Predicate<Line> receiver);
}
