/**
 * What files that were dropped into the console mean for a fleet: how each was read, what is doubtful, and the events.
 * It keeps nothing and sends nothing, so the same files and choices give the same events on any instance.
 */
@NullMarked
package io.fleetmend.service.upload;

import org.jspecify.annotations.NullMarked;
