/** The sheets of workbooks as tables. Start at {@link dev.cmjoin.excel.Excel}. */
@NullMarked
package dev.cmjoin.excel;

import org.jspecify.annotations.NullMarked;
