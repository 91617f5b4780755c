/**
 * Fleetmend's Kafka topics, and small clients that write and read them with the right settings. Each takes the Kafka
 * client settings that say where the cluster is and how to log in.
 */
@NullMarked
package io.fleetmend.schemas.topic;

import org.jspecify.annotations.NullMarked;
