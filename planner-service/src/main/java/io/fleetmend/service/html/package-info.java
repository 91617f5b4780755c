/**
 * Web pages: the console's, and self-contained ones for plans, frontiers, fits and reports. Java hands over JSON; the
 * drawing is done by the modules under {@code io/fleetmend/web} in the resources, which both kinds of page share.
 */
@NullMarked
package io.fleetmend.service.html;

import org.jspecify.annotations.NullMarked;
