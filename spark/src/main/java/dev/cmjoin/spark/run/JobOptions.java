package dev.cmjoin.spark.run;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.load.Settings;
import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The options of a builder, in a form that can go to the executors. */
public final class JobOptions implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long MOST_DEFAULT_BYTES = 128 << 20;

  /** Dictionaries, tries and the room to sort them take many times the bytes that were read. */
  private static final int HEAP_PER_BYTE = 16;

  /** 0 if the sizes decide. */
  final int cells;

  final int taskBytes;
  final long roundLimit;
  private final boolean strict;
  private final boolean lenient;
  private final int depth;
  private final int valueLength;
  private final long entityExpansion;
  private final int nodes;
  private final int rows;
  private final int columns;

  public JobOptions(
      int cells, int taskBytes, long roundLimit, boolean strict, boolean lenient, Limits limits) {
    this.cells = cells;
    this.taskBytes = taskBytes;
    this.roundLimit = roundLimit;
    this.strict = strict;
    this.lenient = lenient;
    depth = limits.depth();
    valueLength = limits.valueLength();
    entityExpansion = limits.entityExpansion();
    nodes = limits.nodes();
    rows = limits.rows();
    columns = limits.columns();
  }

  /** Where the cores of an executor are not set, it is taken to have as many as the driver. */
  public static int defaultTaskBytes(SparkSession spark) {
    SparkConf conf = spark.sparkContext().getConf();
    long perTask =
        spark.sparkContext().isLocal()
            ? Runtime.getRuntime().maxMemory() / spark.sparkContext().defaultParallelism()
            : (conf.getSizeAsMb("spark.executor.memory", "1g") << 20)
                / conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
    return (int) Math.max(1 << 20, Math.min(MOST_DEFAULT_BYTES, perTask / HEAP_PER_BYTE));
  }

  /** For reading a split, or a table on the driver. Spark gives a task one core. */
  Settings reading() {
    Limits limits =
        Limits.defaults()
            .withDepth(depth)
            .withValueLength(valueLength)
            .withEntityExpansion(entityExpansion)
            .withNodes(nodes)
            .withRows(rows)
            .withColumns(columns);
    return settings(strict, lenient ? skipped -> log(skipped.toString()) : null, limits);
  }

  /** For a cell or a view, whose values have been checked where they were read. */
  static Settings joining() {
    return settings(false, null, Limits.defaults().withValueLength(Integer.MAX_VALUE));
  }

  private static Settings settings(
      boolean strict, @Nullable Consumer<SkippedValues> lenient, Limits limits) {
    return new Settings(
        1, null, Long.MAX_VALUE, Long.MAX_VALUE, null, strict, lenient, limits, null, false);
  }

  /** Logs a warning, or throws it if the builder is strict. */
  void warn(String message) {
    if (strict) {
      throw new CmjoinException(message);
    }
    log(message);
  }

  private static void log(String message) {
    LoggerFactory.getLogger("dev.cmjoin").warn(message);
  }
}
