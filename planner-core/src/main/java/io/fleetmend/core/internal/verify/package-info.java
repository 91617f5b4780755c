/**
 * Checks a plan against its problem before it leaves. It shares no arithmetic and no data structure with the solver,
 * so that one mistake cannot hide in both.
 */
@NullMarked
package io.fleetmend.core.internal.verify;

import org.jspecify.annotations.NullMarked;
