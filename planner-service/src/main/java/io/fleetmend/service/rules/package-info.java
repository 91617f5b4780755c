/**
 * What each event does to a fleet. {@link io.fleetmend.service.rules.EventRules} is a function of the stored state,
 * the event and its place in the log: it reads no clock and knows nothing of Kafka. It writes into a transaction,
 * which the caller drops when the event is rejected.
 */
@NullMarked
package io.fleetmend.service.rules;

import org.jspecify.annotations.NullMarked;
