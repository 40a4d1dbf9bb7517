package dev.cmjoin.processor.bound;

import java.util.Map;

/**
 * The optimum of a {@link Program}.
 *
 * @param weights by column, where they are not 0
 * @param exact false if {@code value} is only proved to be an upper bound
 */
record Solution(Exponent value, Map<Integer, Exponent> weights, boolean exact) {}
