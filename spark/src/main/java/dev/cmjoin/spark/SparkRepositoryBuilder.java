package dev.cmjoin.spark;

import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.runtime.load.Settings;
import dev.cmjoin.spark.job.SourceDeclarations;
import dev.cmjoin.spark.read.DriverTable;
import dev.cmjoin.spark.run.JobOptions;
import dev.cmjoin.spark.run.QueryDriver;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/**
 * The options that every generated builder for Spark has.
 *
 * @param <B> the generated builder
 */
public abstract class SparkRepositoryBuilder<B extends SparkRepositoryBuilder<B>> {
  private final SparkSession spark;
  private final Map<String, Object> sources = new HashMap<>();
  private final Map<String, TableOptions> tableOptions = new HashMap<>();
  private int cells;
  private int taskBytes;
  private long roundLimit = Settings.defaults().roundLimit();
  private boolean strict;
  private boolean lenient;
  private Limits limits = Limits.defaults();
  private Consumer<Shuffle> listener = shuffle -> {};

  /** For generated builders. */
  protected SparkRepositoryBuilder(SparkSession spark) {
    this.spark = Objects.requireNonNull(spark, "spark");
  }

  /** This builder, as its own type. */
  protected abstract B self();

  /** Keeps a {@code Dataset} or {@link Documents}. */
  protected final B give(String name, Object source) {
    sources.put(
        name,
        source instanceof GivenDocuments given
            ? given.origin()
            : Objects.requireNonNull(source, name));
    return self();
  }

  /**
   * Keeps a table for the driver to read.
   *
   * @param accessors one for each component of the record
   * @param used the components that any query reads
   */
  protected final <R> B give(
      String name, Table<R> table, List<Function<R, ?>> accessors, List<String> used) {
    return give(name, new DriverTable<>(Objects.requireNonNull(table, name), accessors, used));
  }

  /** Checks and opens the sources. */
  protected final QueryDriver open(SourceDeclarations catalog) {
    Consumer<Shuffle> given = listener;
    int bytes = taskBytes > 0 ? taskBytes : JobOptions.defaultTaskBytes(spark);
    return new QueryDriver(
        spark,
        catalog,
        sources,
        tableOptions,
        new JobOptions(cells, bytes, roundLimit, strict, lenient, limits),
        (query, cells, shares, heavyValues, tuples, tuplesPerCell) ->
            given.accept(new Shuffle(query, cells, shares, heavyValues, tuples, tuplesPerCell)));
  }

  /**
   * The most cells for the values that are not heavy. By default it is Spark's default parallelism,
   * doubled until a cell receives no more than {@link #taskBytes}, and further while that is free.
   */
  public final B cells(int count) {
    requirePositive("cells", count);
    cells = count;
    return self();
  }

  /**
   * How much input a task takes into memory at once; it needs several times that of heap. The
   * default is a sixteenth of an executor's memory for each core, and at most 128 MiB.
   */
  public final B taskBytes(int bytes) {
    requirePositive("taskBytes", bytes);
    taskBytes = bytes;
    return self();
  }

  /**
   * How many rounds a recursion that computes new values may take before it throws. The default is
   * 100,000, as on one machine. A recursion that only passes values on has no such limit.
   */
  public final B roundLimit(long rounds) {
    requirePositive("roundLimit", rounds);
    roundLimit = rounds;
    return self();
  }

  /**
   * Says how the columns of a {@code Dataset} become values where their types are not those of its
   * record.
   */
  public final B tableOptions(String table, TableOptions options) {
    tableOptions.put(Objects.requireNonNull(table), Objects.requireNonNull(options));
    return self();
  }

  /** Makes a query fail where it would warn, as of a step that matches nothing. */
  public final B strict() {
    strict = true;
    return self();
  }

  /** Treats values that cannot be converted as missing. The executors log how many and where. */
  public final B lenient() {
    lenient = true;
    return self();
  }

  /** How much a document may hold, and how many rows or nodes a task may read at once. */
  public final B limits(Limits limits) {
    this.limits = Objects.requireNonNull(limits);
    return self();
  }

  /** Hears how each shuffle is planned, on the thread that calls the query. */
  public final B onShuffle(Consumer<Shuffle> listener) {
    this.listener = Objects.requireNonNull(listener);
    return self();
  }

  private static void requirePositive(String option, long value) {
    if (value <= 0) {
      throw new IllegalArgumentException(option + " must be positive, not " + value);
    }
  }
}
