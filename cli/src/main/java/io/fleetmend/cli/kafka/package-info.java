/** How a command finds a Kafka cluster, logs in to it, and stops when it is told to. */
@NullMarked
package io.fleetmend.cli.kafka;

import org.jspecify.annotations.NullMarked;
