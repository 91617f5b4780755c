/** Compares a problem file with the fleet on record: what loading it would overwrite, and what merging it changes. */
@NullMarked
package io.fleetmend.cli.merge;

import org.jspecify.annotations.NullMarked;
