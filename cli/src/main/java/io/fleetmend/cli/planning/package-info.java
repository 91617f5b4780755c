/** The commands that plan from files, without Kafka. */
@NullMarked
package io.fleetmend.cli.planning;

import org.jspecify.annotations.NullMarked;
