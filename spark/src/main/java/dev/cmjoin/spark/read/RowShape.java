package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.DocumentWriter;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.value.text.ValueReader;
import java.io.Serializable;
import java.time.OffsetDateTime;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** The part of a Spark type that a query reaches. It writes a value as its JSON would be. */
sealed interface RowShape extends Serializable {
  /** Writes a value that is not null, and tells about how many bytes it has. */
  long write(SpecializedGetters holder, int index, DocumentWriter out);

  private long writeOrNull(SpecializedGetters holder, int index, DocumentWriter out) {
    if (holder.isNullAt(index)) {
      out.value(null);
      return 0;
    }
    return Long.BYTES + write(holder, index, out);
  }

  /** A struct's field, and its index there. */
  record Member(String name, int index, RowShape shape) implements Serializable {}

  /** A struct of so many fields, of which these are used. */
  record Struct(int size, List<Member> members) implements RowShape {
    @Override
    public long write(SpecializedGetters holder, int index, DocumentWriter out) {
      return write(holder.getStruct(index, size), out);
    }

    long write(InternalRow row, DocumentWriter out) {
      long bytes = 0;
      out.startObject();
      for (Member member : members) {
        out.name(member.name);
        bytes += member.shape.writeOrNull(row, member.index, out);
      }
      out.end();
      return bytes;
    }
  }

  /** An array. Without a shape for its items, only its presence matters. */
  record Items(@Nullable RowShape item) implements RowShape {
    @Override
    public long write(SpecializedGetters holder, int index, DocumentWriter out) {
      ArrayData items = holder.getArray(index);
      long bytes = 0;
      out.startArray();
      for (int i = 0; item != null && i < items.numElements(); i++) {
        bytes += item.writeOrNull(items, i, out);
      }
      out.end();
      return bytes;
    }
  }

  /** A map, whose keys are the names of members. Without a shape, only its presence matters. */
  record Keyed(DataType key, @Nullable RowShape value) implements RowShape {
    @Override
    public long write(SpecializedGetters holder, int index, DocumentWriter out) {
      MapData map = holder.getMap(index);
      ArrayData keys = map.keyArray();
      ArrayData values = map.valueArray();
      long bytes = 0;
      out.startObject();
      for (int i = 0; value != null && i < map.numElements(); i++) {
        Object name = SqlValues.value(keys, i, key);
        if (name instanceof BadValue bad) {
          throw new DataException(0, "the key " + bad.text() + " of a map " + bad.problem() + ".");
        }
        out.name(ValueReader.textOf(name));
        bytes += value.writeOrNull(values, i, out);
      }
      out.end();
      return bytes;
    }
  }

  /** A single value. */
  record Scalar(DataType type) implements RowShape {
    @Override
    public long write(SpecializedGetters holder, int index, DocumentWriter out) {
      Object value = SqlValues.value(holder, index, type);
      // Spark has one type for instants and for Parquet's INT96, which may mean a local time.
      out.value(value instanceof OffsetDateTime time ? time.toZonedDateTime() : value);
      return value instanceof String text ? text.length() : 0;
    }
  }
}
