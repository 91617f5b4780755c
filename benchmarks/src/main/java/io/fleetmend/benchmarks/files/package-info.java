/** How long a large fleet takes to load from each kind of file, and a large autopilot log to read. */
@NullMarked
package io.fleetmend.benchmarks.files;

import org.jspecify.annotations.NullMarked;
