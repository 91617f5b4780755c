/**
 * Records to bytes and back: Avro in single-object encoding or the Confluent wire format, and plain JSON for producers
 * without an Avro library. Every byte that is read here is untrusted.
 */
@NullMarked
package io.fleetmend.schemas.codec;

import org.jspecify.annotations.NullMarked;
