/**
 * The HTTP server: health, metrics, the JSON API and the console. It reads the service's state and never writes it:
 * every change is an event sent to the topic. A question about a fleet that another instance holds is passed on to
 * that instance.
 */
@NullMarked
package io.fleetmend.service.http;

import org.jspecify.annotations.NullMarked;
