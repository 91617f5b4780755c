/**
 * Reads flights from tables: a log with a row for each flight, or an app's record of one flight with a row for each
 * sample. Headings only propose a column. Its values, and whether the flights then fit into the time between them,
 * decide.
 */
@NullMarked
package io.fleetmend.intake.flightlog;

import org.jspecify.annotations.NullMarked;
