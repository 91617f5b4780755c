/**
 * How a command that knows only the Kafka address hears from the service: the verdict on each event that it sent, and
 * read-only views of a fleet. Both sides are here. It runs beside the stream, on threads and clients of its own and
 * outside its transactions, so nothing that goes wrong with it can hold up an event or a plan.
 */
@NullMarked
package io.fleetmend.service.exchange;

import org.jspecify.annotations.NullMarked;
