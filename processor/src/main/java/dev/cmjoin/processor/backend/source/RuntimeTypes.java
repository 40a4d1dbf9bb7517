package dev.cmjoin.processor.backend.source;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.cmjoin.processor.catalog.ScalarType;

/** The runtime's types, which the processor knows by name only. */
public final class RuntimeTypes {
  private static final String RUNTIME = "dev.cmjoin.runtime";
  private static final String INDEXES = RUNTIME + ".index";
  private static final String JOINS = RUNTIME + ".join";
  private static final String LOADING = RUNTIME + ".load";

  public static final TypeName ANY = WildcardTypeName.subtypeOf(Object.class);
  public static final TypeName INTS = ArrayTypeName.of(TypeName.INT);

  public static final ClassName TABLE = ClassName.get(RUNTIME, "Table");
  public static final ClassName TREE = ClassName.get(RUNTIME, "Tree");
  public static final ClassName REPOSITORY_BUILDER = ClassName.get(RUNTIME, "RepositoryBuilder");
  public static final ClassName DICTIONARY = ClassName.get(RUNTIME + ".value", "Dictionary");
  public static final ClassName ID_ARRAY = ClassName.get(RUNTIME + ".value", "IdArray");
  public static final ClassName UNITS = ClassName.get(RUNTIME + ".value", "Units");
  static final ClassName VALUE_TYPE = ClassName.get(RUNTIME + ".value", "ValueType");

  public static final ClassName COLUMN = ClassName.get(LOADING, "IdColumn");
  public static final ClassName DOMAIN = ClassName.get(LOADING, "Domain");
  public static final ClassName LOADER = ClassName.get(LOADING, "Loader");
  public static final ClassName STEP = ClassName.get(LOADING, "Step");
  public static final ClassName TABLE_STORE = ClassName.get(LOADING, "TableStore");
  public static final ClassName VERSION = ClassName.get(LOADING, "Version");

  public static final ClassName ANCESTORS = ClassName.get(INDEXES + ".trie", "Ancestors");
  public static final ClassName AXIS = ClassName.get(INDEXES + ".trie", "Axis");
  public static final ClassName INDEX = ClassName.get(INDEXES, "Index");
  public static final ClassName INDEX_SET = ClassName.get(INDEXES, "Indexes");
  public static final ClassName INTERSECTION = ClassName.get(INDEXES + ".trie", "Intersection");
  public static final ClassName LEVEL = ClassName.get(INDEXES + ".trie", "Level");
  public static final ClassName ENTRY_UNITS = ClassName.get(INDEXES + ".trie", "EntryUnits");
  public static final ClassName MAPPING = ClassName.get(INDEXES, "Mapping");
  public static final ClassName OPERATOR = ClassName.get(INDEXES, "Operator");
  public static final ClassName RELATION = ClassName.get(INDEXES, "Relation");
  public static final ClassName SELECTION = ClassName.get(INDEXES, "Selection");
  public static final ClassName SURVIVORS = ClassName.get(INDEXES + ".trie", "Survivors");
  public static final ClassName TRIE = ClassName.get(INDEXES + ".trie", "Trie");

  public static final ClassName ANSWER = ClassName.get(JOINS, "Answer");
  public static final ClassName CALL = ClassName.get(JOINS + ".worker", "Call");
  public static final ClassName INTERNER = ClassName.get(JOINS + ".table", "Interner");
  public static final ClassName COUNTS = ClassName.get(JOINS + ".aggregate", "Counts");
  public static final ClassName DENSE_MEMO = ClassName.get(JOINS + ".table", "DenseMemo");
  public static final ClassName ESTIMATE = ClassName.get(JOINS + ".choice", "Estimate");
  public static final ClassName PLAN_CHOICE = ClassName.get(JOINS + ".choice", "PlanChoice");
  public static final ClassName GROUPED_LISTS = ClassName.get(JOINS, "GroupedLists");
  public static final ClassName GROUP_WORKER = ClassName.get(JOINS, "GroupWorker");
  public static final ClassName LIST_PROBE = ClassName.get(JOINS + ".table", "ListProbe");
  public static final ClassName LOOKAHEAD = ClassName.get(JOINS + ".table", "Lookahead");
  public static final ClassName MEMO = ClassName.get(JOINS + ".table", "Memo");
  public static final ClassName QUERY = ClassName.get(JOINS, "Query");
  public static final ClassName ROW_WORKER = ClassName.get(JOINS, "RowWorker");
  public static final ClassName SHARED_SET = ClassName.get(JOINS + ".table", "SharedSet");
  public static final ClassName SORT_WORKER = ClassName.get(JOINS, "SortWorker");
  public static final ClassName TEXT_MATCHES = ClassName.get(JOINS + ".table", "TextMatches");
  public static final ClassName TUPLES = ClassName.get(JOINS + ".table", "Tuples");
  public static final ClassName TUPLE_SET = ClassName.get(JOINS + ".table", "TupleSet");
  public static final ClassName VALUE_MEMO = ClassName.get(JOINS + ".table", "ValueMemo");
  public static final ClassName VALUES = ClassName.get(JOINS, "Values");
  public static final ClassName WORKER = ClassName.get(JOINS + ".worker", "Worker");

  private static final String OF_VIEWS = JOINS + ".view";
  public static final ClassName EXTENDED_DICTIONARY =
      ClassName.get(JOINS + ".table", "ExtendedDictionary");
  public static final ClassName GROWING_INTERSECTION =
      ClassName.get(OF_VIEWS, "GrowingIntersection");
  public static final ClassName GROWING_TRIE = ClassName.get(OF_VIEWS, "GrowingTrie");
  public static final ClassName KEY_LISTS = ClassName.get(INDEXES + ".trie", "KeyLists");
  public static final ClassName VIEW = ClassName.get(OF_VIEWS, "View");
  public static final ClassName VIEWS = ClassName.get(OF_VIEWS, "Views");
  public static final ClassName VIEW_ROWS = ClassName.get(OF_VIEWS, "ViewRows");
  public static final ClassName VIEW_WORKER = ClassName.get(OF_VIEWS, "ViewWorker");

  /** The version of the runtime that generated code is written for. */
  public static final String CURRENT_VERSION = dev.cmjoin.runtime.load.Version.CURRENT;

  private RuntimeTypes() {}

  public static TypeName of(ClassName generic, TypeName argument) {
    return ParameterizedTypeName.get(generic, argument.box());
  }

  public static ClassName accumulator(String simpleName) {
    return ClassName.get(JOINS + ".aggregate", simpleName);
  }

  /** The runtime's description of a value type. */
  public static CodeBlock describe(ScalarType type) {
    return type.kind() == ScalarType.Kind.ENUM
        ? CodeBlock.of(
            "$T.ofEnum($T.values(), $S)", VALUE_TYPE, Poet.type(type.javaType()), type.simpleName())
        : CodeBlock.of("$T.$L", VALUE_TYPE, type.kind().name());
  }
}
