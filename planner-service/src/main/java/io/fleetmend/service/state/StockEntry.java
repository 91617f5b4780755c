package io.fleetmend.service.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one fact did to the stock of one part type.
 *
 * @param count the new parts that it found
 * @param moved new parts delivered, or below 0 drawn
 * @param leftShelf the used spares that it took off the shelf
 */
public record StockEntry(@Nullable Integer count, int moved, List<String> leftShelf) {}
