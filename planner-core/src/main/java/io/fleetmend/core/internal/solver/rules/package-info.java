/**
 * The planning rules that say what a slot can get. Each edits the table of options, so no search knows any of them. The
 * verifier states the same rules again and shares no code with these.
 */
@NullMarked
package io.fleetmend.core.internal.solver.rules;

import org.jspecify.annotations.NullMarked;
