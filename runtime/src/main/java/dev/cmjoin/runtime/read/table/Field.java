package dev.cmjoin.runtime.read.table;

import dev.cmjoin.runtime.value.ValueType;
import java.util.function.Function;

/**
 * A component of a table's record.
 *
 * @param name of the component
 * @param header of its column
 * @param type of its values
 * @param primitive whether it cannot be null
 * @param accessor takes it from a record
 * @param <R> the record
 */
public record Field<R>(
    String name, String header, ValueType<?> type, boolean primitive, Function<R, ?> accessor) {}
