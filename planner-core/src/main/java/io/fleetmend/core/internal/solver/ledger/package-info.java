/**
 * The working state of a search: a repair for each system, and what they take together of labour, stock and used
 * parts. The greedy steps that build and mend such a state are here too.
 */
@NullMarked
package io.fleetmend.core.internal.solver.ledger;

import org.jspecify.annotations.NullMarked;
