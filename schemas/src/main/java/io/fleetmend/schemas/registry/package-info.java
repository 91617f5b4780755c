/** The client of a schema registry with Confluent's REST API, for those who use its wire format. */
@NullMarked
package io.fleetmend.schemas.registry;

import org.jspecify.annotations.NullMarked;
