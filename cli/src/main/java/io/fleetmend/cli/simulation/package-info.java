/** The commands that fly scenarios, compare policies, and record, replay or export what a service did. */
@NullMarked
package io.fleetmend.cli.simulation;

import org.jspecify.annotations.NullMarked;
