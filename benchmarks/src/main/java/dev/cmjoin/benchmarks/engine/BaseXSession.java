package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.benchmarks.workload.XmlInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.basex.core.BaseXException;
import org.basex.core.Context;
import org.basex.core.MainOptions;
import org.basex.core.cmd.CreateDB;
import org.basex.query.QueryException;
import org.basex.query.QueryProcessor;
import org.basex.query.value.item.Item;
import org.basex.query.value.item.Str;
import org.basex.query.value.map.MapBuilder;
import org.basex.query.value.map.XQMap;
import org.basex.query.value.seq.StrSeq;
import org.basex.util.Token;
import org.jspecify.annotations.Nullable;

/** BaseX, embedded, with the document as a main-memory database with its default indexes. */
final class BaseXSession implements Session {
  private final Workload<?> workload;
  private final Path folder;
  private final Context context = new Context(false);
  private final Map<String, XQMap> maps = new HashMap<>();

  BaseXSession(Workload<?> workload, Path folder) throws BaseXException, QueryException {
    this.workload = workload;
    this.folder = folder;
    context.options.set(MainOptions.MAINMEM, true);
    context.options.set(MainOptions.INTPARSE, true);
    XmlInput input = workload.xmlInput().orElse(null);
    if (input != null) {
      new CreateDB("benchmark", folder.resolve(input.document()).toString()).execute(context);
      for (XmlInput.Index index : input.indexes()) {
        MapBuilder map = new MapBuilder();
        for (Map.Entry<String, Set<String>> entry : index.read(folder).entrySet()) {
          map.put(
              Str.get(entry.getKey()),
              StrSeq.get(entry.getValue().stream().map(Token::token).toArray(byte[][]::new)));
        }
        maps.put(index.variable(), map.map());
      }
    }
  }

  @Override
  public Call prepare(String query) {
    String text = Xquery.withProlog(workload.query(query), maps.keySet());
    return new Call() {
      private volatile @Nullable QueryProcessor running;

      @Override
      public Object run() throws QueryException {
        try (QueryProcessor processor = new QueryProcessor(text, context)) {
          running = processor;
          processor.variable("folder", folder.toUri().toString());
          for (Map.Entry<String, XQMap> map : maps.entrySet()) {
            processor.variable(map.getKey(), map.getValue());
          }
          List<String> rows = new ArrayList<>();
          for (Item row : processor.value()) {
            rows.add(Token.string(row.string(null)));
          }
          return rows;
        }
      }

      @Override
      public void cancel() {
        Optional.ofNullable(running).ifPresent(QueryProcessor::stop);
      }
    };
  }

  @Override
  public void close() {
    context.close();
  }
}
