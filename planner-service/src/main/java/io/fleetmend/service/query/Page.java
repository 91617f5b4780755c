package io.fleetmend.service.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list, the newest first.
 *
 * @param next what to ask for to get the older ones; null when there are none
 */
public record Page<T>(List<T> entries, @Nullable String next) {}
