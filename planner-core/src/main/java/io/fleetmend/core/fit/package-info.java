/**
 * Estimates a Weibull lifetime from the lives of parts, by maximum likelihood with right and interval censoring
 * and left truncation.
 */
@NullMarked
package io.fleetmend.core.fit;

import org.jspecify.annotations.NullMarked;
