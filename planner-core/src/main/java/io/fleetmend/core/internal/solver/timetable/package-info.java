/**
 * Who does which task when. A list scheduler with exact gap filling finds timetables for any size; an exhaustive
 * search decides small cases.
 */
@NullMarked
package io.fleetmend.core.internal.solver.timetable;

import org.jspecify.annotations.NullMarked;
