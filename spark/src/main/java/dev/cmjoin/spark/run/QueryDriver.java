package dev.cmjoin.spark.run;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.TableOptions;
import dev.cmjoin.spark.job.Job;
import dev.cmjoin.spark.job.JobPlan;
import dev.cmjoin.spark.job.SourceDeclaration;
import dev.cmjoin.spark.job.SourceDeclarations;
import dev.cmjoin.spark.read.DatasetTable;
import dev.cmjoin.spark.read.DriverTable;
import dev.cmjoin.spark.read.OpenSource;
import dev.cmjoin.spark.read.TreeOrigin;
import dev.cmjoin.spark.result.ListAssembly;
import dev.cmjoin.spark.result.ResultDataset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.SparkException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The opened sources of a repository, and the driver's part of each query. */
public final class QueryDriver {

  private final SparkSession spark;
  private final JobOptions options;
  private final ShuffleListener listener;
  private final Map<String, SourceDeclaration> declarations = new HashMap<>();
  private final Map<String, OpenSource> supplies = new HashMap<>();

  /** Opens the sources; each of those {@code given} is a Dataset, a table or documents. */
  public QueryDriver(
      SparkSession spark,
      SourceDeclarations catalog,
      Map<String, Object> given,
      Map<String, TableOptions> tableOptions,
      JobOptions options,
      ShuffleListener listener) {
    this.spark = spark;
    this.options = options;
    this.listener = listener;
    List<String> missing =
        catalog.sources().stream()
            .map(SourceDeclaration::name)
            .filter(name -> !given.containsKey(name))
            .toList();
    if (!missing.isEmpty()) {
      throw new CmjoinException(
          "No source was given for %s. Call .%s(...) on the builder before build()."
              .formatted(String.join(", ", missing), String.join("(...).", missing)));
    }
    for (String table : tableOptions.keySet()) {
      if (given.get(table) instanceof DriverTable) {
        throw new CmjoinException(
            "tableOptions was given for "
                + table
                + ", which is no Dataset. Give the options to the method that makes its Table.");
      } else if (!(given.get(table) instanceof Dataset)) {
        throw new CmjoinException(
            "tableOptions was given for " + table + ", which is no table of this repository.");
      }
    }
    for (SourceDeclaration source : catalog.sources()) {
      TableOptions values = tableOptions.getOrDefault(source.name(), TableOptions.defaults());
      declarations.put(source.name(), source);
      supplies.put(source.name(), unwrapping(() -> open(source, given.get(source.name()), values)));
    }
  }

  private OpenSource open(SourceDeclaration source, @Nullable Object given, TableOptions values) {
    if (given instanceof Dataset<?> rows) {
      return new DatasetTable(rows, source, values, options.taskBytes);
    } else if (given instanceof DriverTable<?> table) {
      return table.open(spark, source, options.reading());
    } else if (given instanceof TreeOrigin documents) {
      return documents.open(spark, source, options.taskBytes, options::warn);
    }
    throw new CmjoinException(
        source.name() + ": make the Documents with one of its static methods.");
  }

  /**
   * Makes the tables, counts them and computes the views. The shuffles and the joins of the last
   * rule wait for an action on the result.
   */
  public <R> Dataset<R> run(Job<R> job) {
    return unwrapping(() -> evaluate(job));
  }

  private <R> Dataset<R> evaluate(Job<R> job) {
    JobPlan jobPlan = job.jobPlan();
    try (CallTables tables = new CallTables(job, jobPlan, options)) {
      tables.read(declarations, supplies);
      RuleRunner rules = new RuleRunner(spark, job, jobPlan, tables, options, listener);
      ViewRunner views = new ViewRunner(spark, job, jobPlan, tables, rules, options);
      jobPlan.strata().forEach(views::compute);
      Dataset<R> result =
          new ResultDataset<>(spark, job, jobPlan.result())
              .of(new ListAssembly(spark, rules::rows).rows(jobPlan.result()));
      tables.leaveToSpark(jobPlan.result().tables());
      return result;
    }
  }

  /** Runs a job, and throws what a task threw about the data as one machine would have. */
  private static <T> T unwrapping(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception failure) {
      // Spark throws its checked exception without declaring it.
      for (Throwable cause = failure.getCause();
          failure instanceof SparkException && cause != null;
          cause = cause.getCause()) {
        if (cause instanceof CmjoinException) {
          throw new CmjoinException(String.valueOf(cause.getMessage()), failure);
        }
      }
      throw failure;
    }
  }
}
