/**
 * Read-only views of the fleets that this instance owns. They may show events up to one commit interval before those
 * are committed.
 */
@NullMarked
package io.fleetmend.service.query;

import org.jspecify.annotations.NullMarked;
