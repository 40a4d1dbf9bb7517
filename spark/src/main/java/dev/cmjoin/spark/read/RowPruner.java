package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.spark.read.RowShape.Member;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of a schema that the paths of a query reach.
 *
 * @param paths knows them
 * @param path the names that lead from a document to the nodes at hand
 * @param inMap whether those depend on a map's keys, so that all below is kept
 */
record RowPruner(DocumentWriter paths, List<String> path, boolean inMap) {
  /** The used columns. Throws if one has a type that no document can hold. */
  static List<Member> columns(StructType schema, DocumentWriter paths) {
    return new RowPruner(paths, List.of(), false).members(schema);
  }

  private List<Member> members(StructType struct) {
    List<Member> members = new ArrayList<>();
    StructField[] fields = struct.fields();
    for (int i = 0; i < fields.length; i++) {
      RowShape shape = below(fields[i].name()).shape(fields[i].dataType(), false);
      if (shape != null) {
        members.add(new Member(fields[i].name(), i, shape));
      }
    }
    return members;
  }

  private @Nullable RowShape shape(DataType type, boolean isItem) {
    boolean isUsed = inMap || paths.uses(path);
    if (type instanceof StructType struct) {
      List<Member> members = members(struct);
      return isUsed || !members.isEmpty() ? new RowShape.Struct(struct.size(), members) : null;
    } else if (type instanceof ArrayType array) {
      // Only an array that is itself an item is a node, with its items below it.
      RowShape item = (isItem ? below(last()) : this).shape(array.elementType(), true);
      return item != null || (isItem && isUsed) ? new RowShape.Items(item) : null;
    } else if (SqlValues.isScalar(type)) {
      return isUsed ? new RowShape.Scalar(type) : null;
    }
    boolean isEntered = inMap || paths.usesBelow(path);
    if (!isUsed && !isEntered) {
      return null;
    } else if (type instanceof MapType map && SqlValues.isScalar(map.keyType())) {
      return new RowShape.Keyed(
          map.keyType(),
          isEntered ? new RowPruner(paths, path, true).shape(map.valueType(), false) : null);
    }
    throw new DataException(
        0,
        "%s has the type %s, which a document cannot hold. Cast it in the Dataset."
            .formatted(String.join(".", path), type.simpleString()));
  }

  private RowPruner below(String name) {
    return new RowPruner(paths, Stream.concat(path.stream(), Stream.of(name)).toList(), inMap);
  }

  private String last() {
    return path.get(path.size() - 1);
  }
}
