/**
 * Reads tables as people save them: CSV, TSV and xlsx, in whatever encoding, layout and number style. What can be read
 * in only one way is read; what can be read in two is an error that names the flag which settles it.
 */
@NullMarked
package io.fleetmend.intake.table;

import org.jspecify.annotations.NullMarked;
