package dev.cmjoin.spark.merge;

import dev.cmjoin.spark.value.Codec;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.expressions.Aggregator;
import org.jspecify.annotations.Nullable;

/** Has Spark add up {@link Total}s, held as bytes, to an encoded sum or mean. */
final class Totals extends Aggregator<byte[], byte[], Object> {
  private static final long serialVersionUID = 1;

  private final Codec result;
  private final boolean mean;

  Totals(Codec result, boolean mean) {
    this.result = result;
    this.mean = mean;
  }

  @Override
  public byte[] zero() {
    return Total.NOTHING.toBytes();
  }

  @Override
  public byte[] reduce(byte[] total, byte @Nullable [] more) {
    return more == null ? total : merge(total, more);
  }

  @Override
  public byte[] merge(byte[] left, byte[] right) {
    return Total.parse(left).plus(Total.parse(right)).toBytes();
  }

  @Override
  public @Nullable Object finish(byte[] total) {
    return result.encode(Total.parse(total).result(result.isWord(), mean));
  }

  @Override
  public Encoder<byte[]> bufferEncoder() {
    return Encoders.BINARY();
  }

  @Override
  @SuppressWarnings("unchecked") // It is the class of what the codec gives.
  public Encoder<Object> outputEncoder() {
    Encoder<?> encoder = result.isWord() ? Encoders.LONG() : Encoders.BINARY();
    return (Encoder<Object>) encoder;
  }
}
