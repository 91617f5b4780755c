/** How true the forecast is, and how long it takes. */
@NullMarked
package io.fleetmend.benchmarks.forecast;

import org.jspecify.annotations.NullMarked;
