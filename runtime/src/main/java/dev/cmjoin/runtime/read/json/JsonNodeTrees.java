package dev.cmjoin.runtime.read.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.SourceContext;
import dev.cmjoin.runtime.read.tree.Fragment;
import dev.cmjoin.runtime.read.tree.Recorder;
import dev.cmjoin.runtime.read.tree.TreeSource;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Documents that the application holds as Jackson trees. */
public final class JsonNodeTrees extends TreeSource {
  private final Collection<? extends JsonNode> nodes;

  /** Describes the source. The nodes are read at each load. */
  public JsonNodeTrees(Collection<? extends JsonNode> nodes) {
    this.nodes = Objects.requireNonNull(nodes, "nodes");
  }

  @Override
  protected List<Fragment> fragments(SourceContext context, Supplier<Recorder> recorders) {
    Recorder recorder = recorders.get();
    JsonWalker walker = new JsonWalker(recorder);
    int number = 0;
    for (JsonNode node : nodes) {
      recorder.read("JsonNode " + ++number, () -> walk(walker, node));
    }
    return List.of(recorder.finish());
  }

  private static void walk(JsonWalker walker, @Nullable JsonNode node) throws IOException {
    if (node == null) {
      throw new DataException(0, "is null. Leave it out.");
    }
    try (JsonParser parser = node.traverse()) {
      walker.walk(parser);
    }
  }
}
