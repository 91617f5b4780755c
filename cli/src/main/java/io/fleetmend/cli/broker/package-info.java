/** A real one-node Kafka broker inside this process, for a laptop or a single hangar machine. */
@NullMarked
package io.fleetmend.cli.broker;

import org.jspecify.annotations.NullMarked;
