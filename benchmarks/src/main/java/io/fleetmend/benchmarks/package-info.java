/** The command that runs the benchmarks, and the tables that they print. Nothing here is shipped. */
@NullMarked
package io.fleetmend.benchmarks;

import org.jspecify.annotations.NullMarked;
