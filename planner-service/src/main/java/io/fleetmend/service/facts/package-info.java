/**
 * Keeps a fleet's record in the order of time, whatever the order of arrival. A {@link
 * io.fleetmend.service.facts.Deed} says what an event does as if it came in order. {@link
 * io.fleetmend.service.facts.Timeline} puts it in its place and works out again the later facts whose subjects it
 * changed. Ages are not part of that state: they follow from stays, flights and readings, and are cached.
 */
@NullMarked
package io.fleetmend.service.facts;

import org.jspecify.annotations.NullMarked;
