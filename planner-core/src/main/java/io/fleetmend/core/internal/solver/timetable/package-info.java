/**
 * Who does which task when. A list scheduler with exact gap filling finds timetables for any size, and an exhaustive
 * search decides small cases. The final work is then put in an order that suits people and withstands overruns.
 */
@NullMarked
package io.fleetmend.core.internal.solver.timetable;

import org.jspecify.annotations.NullMarked;
