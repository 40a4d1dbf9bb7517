package dev.cmjoin.runtime.value.encode;

/**
 * A run of a column's rows.
 *
 * @param values the builder that gave the ids
 * @param localIds by row, from index 0; 0 is no value
 * @param count the number of rows
 */
@SuppressWarnings("ArrayRecordComponent") // Hands the reader's array over without a copy.
public record Chunk(ValueBuilder values, int[] localIds, int count) {}
