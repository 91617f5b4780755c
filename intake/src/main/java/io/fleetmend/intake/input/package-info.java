/** Turns the user's files into the model: a problem file, and tables of components, stock and lives. */
@NullMarked
package io.fleetmend.intake.input;

import org.jspecify.annotations.NullMarked;
