/**
 * From a search's outcome to a verified plan: the tasks in the problem's own names, the reasons, the additions that
 * would help, and the frontier.
 */
@NullMarked
package io.fleetmend.core.internal.planning;

import org.jspecify.annotations.NullMarked;
