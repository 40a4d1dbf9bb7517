package dev.cmjoin.benchmarks.workload;

/**
 * A tree pattern.
 *
 * @param tree the file that it is matched in
 * @param sql its matches over the shredded sheets, with a column for each variable
 */
public record Twig(String tree, Step root, String sql) {}
