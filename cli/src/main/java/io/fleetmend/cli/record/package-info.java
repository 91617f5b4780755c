/** Commands that read a fleet's record from a running service. */
@NullMarked
package io.fleetmend.cli.record;

import org.jspecify.annotations.NullMarked;
