/** Two small programs on Fleetmend's libraries: one follows the service's plans, and one plans without it. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
