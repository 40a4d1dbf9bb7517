package dev.cmjoin.processor.model;

import com.palantir.javapoet.TypeName;
import java.util.List;

/** A {@code Table<R>} method, with one column for each component of the record {@code R}. */
public record TableSource(String name, TypeName rowType, List<TableColumn> columns)
    implements Source {}
