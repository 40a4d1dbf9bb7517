package dev.cmjoin.benchmarks.engine;

import dev.cmjoin.benchmarks.workload.Workload;
import dev.cmjoin.benchmarks.workload.XmlInput;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XQueryCompiler;
import net.sf.saxon.s9api.XQueryEvaluator;
import net.sf.saxon.s9api.XQueryExecutable;
import net.sf.saxon.s9api.XdmAtomicValue;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;
import org.jspecify.annotations.Nullable;

/** Saxon-HE, with the document parsed and the query compiled beforehand. */
final class SaxonSession implements Session {
  private final Workload<?> workload;
  private final Path folder;
  private final Processor processor = new Processor(false);
  private final Map<String, XdmMap> maps = new HashMap<>();
  private @Nullable XdmNode document;

  SaxonSession(Workload<?> workload, Path folder) throws SaxonApiException {
    this.workload = workload;
    this.folder = folder;
    XmlInput input = workload.xmlInput().orElse(null);
    if (input != null) {
      document = processor.newDocumentBuilder().build(folder.resolve(input.document()).toFile());
      for (XmlInput.Index index : input.indexes()) {
        Map<XdmAtomicValue, XdmValue> map = new HashMap<>();
        index
            .read(folder)
            .forEach(
                (key, values) ->
                    map.put(
                        new XdmAtomicValue(key),
                        new XdmValue(values.stream().map(XdmAtomicValue::new).toList())));
        maps.put(index.variable(), new XdmMap(map));
      }
    }
  }

  @Override
  public Call prepare(String query) throws SaxonApiException {
    XQueryCompiler compiler = processor.newXQueryCompiler();
    compiler.declareNamespace("map", "http://www.w3.org/2005/xpath-functions/map");
    XQueryExecutable executable =
        compiler.compile(Xquery.withProlog(workload.query(query), maps.keySet()));
    AtomicBoolean cancelled = new AtomicBoolean();
    return new Call() {
      @Override
      public Object run() throws SaxonApiException {
        // Saxon cannot be interrupted, but it is lazy: it stops when no more rows are asked for.
        return evaluator(executable).stream()
            .takeWhile(row -> !cancelled.get())
            .map(XdmItem::getStringValue)
            .toList();
      }

      @Override
      public void cancel() {
        cancelled.set(true);
      }
    };
  }

  private XQueryEvaluator evaluator(XQueryExecutable executable) throws SaxonApiException {
    XQueryEvaluator evaluator = executable.load();
    if (document != null) {
      evaluator.setContextItem(document);
    }
    evaluator.setExternalVariable(
        new QName("folder"), new XdmAtomicValue(folder.toUri().toString()));
    maps.forEach((name, map) -> evaluator.setExternalVariable(new QName(name), map));
    return evaluator;
  }
}
