/**
 * The service on a real broker: throughput against a bare Streams application, memory, delays, and a soak under kills.
 * The protocol is in docs/stream-benchmarks.md.
 */
@NullMarked
package io.fleetmend.benchmarks.stream;

import org.jspecify.annotations.NullMarked;
