/** How a simulation or a replay reaches a planning service: events go out and plans come back. */
@NullMarked
package io.fleetmend.simulator.link;

import org.jspecify.annotations.NullMarked;
