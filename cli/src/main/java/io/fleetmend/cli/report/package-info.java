/** Results as text for people and as CSV for spreadsheets. Users' names stay plain text in both. */
@NullMarked
package io.fleetmend.cli.report;

import org.jspecify.annotations.NullMarked;
