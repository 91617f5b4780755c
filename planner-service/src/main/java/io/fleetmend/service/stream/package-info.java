/**
 * The Kafka Streams application: one processor and one store for each partition of the events topic. A record's state
 * changes, its rejection or the plan that ends a job, and the input's offset are committed in one transaction.
 */
@NullMarked
package io.fleetmend.service.stream;

import org.jspecify.annotations.NullMarked;
