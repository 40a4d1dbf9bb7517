package dev.cmjoin.runtime.load;

import dev.cmjoin.runtime.CmjoinException;
import dev.cmjoin.runtime.SkippedValues;
import dev.cmjoin.runtime.Table;
import dev.cmjoin.runtime.Tree;
import dev.cmjoin.runtime.read.ParallelTasks;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.value.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects what the queries of a repository need, and then reads each source once. */
public final class Loader {
  private final Settings settings;
  private final Map<String, Store> stores = new LinkedHashMap<>();
  private final List<Domain<?>> domains = new ArrayList<>();

  /** Starts with nothing declared. */
  public Loader(Settings settings) {
    this.settings = settings;
  }

  /** The builder's options. */
  public Settings settings() {
    return settings;
  }

  /** Makes a new domain. */
  public synchronized <T> Domain<T> domain(ValueType<T> type) {
    Domain<T> domain = new Domain<>(type);
    domains.add(domain);
    return domain;
  }

  /** Declares a tree source, which is null if the builder was given none. */
  public TreeStore tree(String name, @Nullable Tree source) {
    return register(name, new TreeStore(name, source));
  }

  /** The tree source that was declared under this name. */
  public TreeStore tree(String name) {
    return store(name, TreeStore.class);
  }

  /** Declares a table, which is null if the builder was given none. */
  public <R> TableStore<R> table(String name, @Nullable Table<R> table) {
    return register(name, new TableStore<>(this, name, table));
  }

  /** A table that was declared. */
  public TableStore<?> table(String name) {
    return store(name, TableStore.class);
  }

  /** Reads all sources, builds the dictionaries and checks the declarations. */
  public void load() {
    load(null);
  }

  /** The same, but reads only the sources of which {@code held} lacks something, and adds to it. */
  public void load(@Nullable HeldData held) {
    requireAllSources();
    ParallelTasks workers = new ParallelTasks(settings.parallelism());
    Consumer<SkippedValues> lenient = settings.lenient();
    Map<Store, SourceContext> contexts = new LinkedHashMap<>();
    for (Store store : stores.values()) {
      contexts.put(
          store,
          new SourceContext(
              store.name,
              settings.limits(),
              settings.strict(),
              lenient != null,
              settings.progress(),
              workers));
    }
    Map<Store, List<Domain<?>>> unshared = new LinkedHashMap<>();
    for (Store store : stores.values()) {
      unshared.put(store, domains.stream().filter(domain -> domain.isWithin(store)).toList());
    }
    workers.forEach(
        readingGroups(),
        group -> {
          for (Store store : group) {
            read(store, Objects.requireNonNull(contexts.get(store)), held);
            // These need not wait for the other sources, and then hold far less memory.
            workers.forEach(
                Objects.requireNonNull(unshared.get(store)), domain -> domain.encode(workers));
          }
        });
    workers.forEach(domains, domain -> domain.encode(workers));
    domains.clear();
    workers.forEach(List.copyOf(stores.values()), Store::finish);
    if (lenient != null) {
      contexts.values().forEach(context -> context.describeRejects(lenient));
    }
  }

  private <S extends Store> S register(String name, S store) {
    if (stores.putIfAbsent(name, store) != null) {
      throw new IllegalStateException("the source " + name + " is declared twice");
    }
    return store;
  }

  private <S extends Store> S store(String name, Class<S> kind) {
    return kind.cast(Objects.requireNonNull(stores.get(name), "undeclared source " + name));
  }

  private void requireAllSources() {
    List<String> missing =
        stores.values().stream().filter(store -> !store.given).map(store -> store.name).toList();
    if (!missing.isEmpty()) {
      throw new CmjoinException(
          "No source was given for "
              + String.join(", ", missing)
              + ". Call ."
              + String.join("(...).", missing)
              + "(...) on the builder before build().");
    }
  }

  /** Groups are read at the same time, and the first on the calling thread. */
  private List<List<Store>> readingGroups() {
    List<List<Store>> groups = new ArrayList<>();
    groups.add(stores.values().stream().filter(Store::needsCallingThread).toList());
    stores.values().stream()
        .filter(store -> !store.needsCallingThread())
        .forEach(store -> groups.add(List.of(store)));
    groups.removeIf(List::isEmpty);
    return groups;
  }

  private static void read(Store store, SourceContext context, @Nullable HeldData held) {
    HeldData.OfSource own = held == null ? null : held.of(store.name);
    if (own == null || !store.restore(own)) {
      context.read(() -> store.read(context, own));
    }
  }
}
