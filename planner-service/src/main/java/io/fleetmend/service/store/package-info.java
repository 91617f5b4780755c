/**
 * Typed, versioned entries over ordered bytes, and the transaction that makes an event's writes all or nothing. It
 * knows nothing of fleets or of Kafka.
 */
@NullMarked
package io.fleetmend.service.store;

import org.jspecify.annotations.NullMarked;
