package dev.cmjoin.runtime.value.encode;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Interns strings straight from a parser's buffer, without making an object for any. */
final class StringInterner extends ValueBuilder {
  final StringPool pool = new StringPool();
  final StringTable table = new StringTable(pool);
  private final TextBuffer encoded = new TextBuffer();

  @Override
  public int add(char[] text, int offset, int length) {
    encoded.clear();
    encoded.append(text, offset, length);
    return table.intern(encoded, 0, encoded.size(), TextHash.of(encoded.bytes, 0, encoded.size()));
  }

  @Override
  public int add(TextBuffer shared, int from, int to) {
    if (to - from <= TextHash.SHORT) {
      return table.intern(shared, from, to, TextHash.of(shared.bytes, from, to));
    }
    shared.share();
    return table.intern(shared, from, to, shared.hash(from, to));
  }

  @Override
  public int addValue(@Nullable Object value) {
    if (value == null) {
      return 0;
    }
    return add(value instanceof BigDecimal number ? number.toPlainString() : value.toString());
  }
}
