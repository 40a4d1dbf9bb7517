package dev.cmjoin.spark;

import java.util.Map;

/**
 * How one pass of a query is spread over the cells, as planned from the sizes of its tables.
 *
 * @param query the method, such as {@code Shop.purchasesIn}
 * @param cells the number of join tasks, those for heavy values among them
 * @param shares into how many parts the light values of each variable are hashed
 * @param heavyValues how many values have cells of their own
 * @param tuples the rows of all tables and path tables, before any is copied
 * @param tuplesPerCell how many a cell for light values is expected to receive
 */
public record Shuffle(
    String query,
    int cells,
    Map<String, Integer> shares,
    int heavyValues,
    long tuples,
    long tuplesPerCell) {}
