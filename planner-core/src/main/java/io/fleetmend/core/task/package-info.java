/** The unit of work in a timetable. Plans list tasks, and so does the problem of a break that is under way. */
@NullMarked
package io.fleetmend.core.task;

import org.jspecify.annotations.NullMarked;
