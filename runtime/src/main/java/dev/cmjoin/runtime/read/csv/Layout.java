package dev.cmjoin.runtime.read.csv;

import java.util.List;

/**
 * How the rows of one file are split.
 *
 * @param separator between cells
 * @param width the cells of the header
 * @param cells the cell of each kept field, from 0
 */
record Layout(char separator, int width, List<Integer> cells) {}
