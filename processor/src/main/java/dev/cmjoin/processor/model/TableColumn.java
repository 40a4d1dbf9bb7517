package dev.cmjoin.processor.model;

/** A component of a row record; {@code key} says that it is part of the table's {@code @Key}. */
public record TableColumn(String name, String header, ValueType type, boolean key) {}
