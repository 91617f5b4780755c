/**
 * Translation between the Avro records on the topics and the planning model. The service and the simulator both use
 * it, so neither depends on the other. It is not part of the supported Java API.
 */
@NullMarked
package io.fleetmend.mapping;

import org.jspecify.annotations.NullMarked;
