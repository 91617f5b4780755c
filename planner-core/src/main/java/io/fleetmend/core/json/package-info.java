/**
 * The JSON forms of problems and plans. Reading a problem is strict and names the line and column of every fault.
 */
@NullMarked
package io.fleetmend.core.json;

import org.jspecify.annotations.NullMarked;
