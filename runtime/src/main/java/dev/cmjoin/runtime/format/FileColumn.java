package dev.cmjoin.runtime.format;

/**
 * A column of a file.
 *
 * @param name as the file spells it
 * @param type a class that holds all its values, boxed: {@code List} or {@code Map} if they are
 *     nested. Tools declare records by it; a load converts each value whatever it says
 */
public record FileColumn(String name, Class<?> type) {}
