/**
 * The planning service: {@link io.fleetmend.service.PlannerService} runs it on Kafka, and {@link
 * io.fleetmend.service.InMemoryFleet} runs the same rules without a broker. It is not part of the supported Java API.
 */
@NullMarked
package io.fleetmend.service;

import org.jspecify.annotations.NullMarked;
