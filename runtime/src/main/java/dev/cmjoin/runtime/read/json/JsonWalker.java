package dev.cmjoin.runtime.read.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.JsonTokenId;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.read.tree.Cursor;
import dev.cmjoin.runtime.read.tree.Frame;
import dev.cmjoin.runtime.read.tree.Recorder;
import java.io.IOException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON tokens into nodes. An array is transparent: its items are children under the array's
 * key. Only an array directly inside another is a node.
 */
final class JsonWalker {
  private final Recorder recorder;
  private final JsonContent content;

  JsonWalker(Recorder recorder) {
    this.recorder = recorder;
    content = new JsonContent(recorder);
  }

  static DataException tooDeep(int line, Limits limits) {
    return DataException.limit(line, "the nesting", "depth", limits.depth());
  }

  void walk(JsonParser parser) throws IOException {
    Frame node = recorder.start(new At(parser));
    int depthLeft = recorder.limits().depth();
    for (JsonToken token; (token = parser.nextToken()) != null; ) {
      switch (token.id()) {
        case JsonTokenId.ID_FIELD_NAME -> member(parser, node);
        case JsonTokenId.ID_START_OBJECT, JsonTokenId.ID_START_ARRAY -> {
          // The parser of a JsonNode has no limit of its own, and the node may hold itself.
          if (--depthLeft < 0) {
            throw tooDeep(parser.currentLocation().getLineNr(), recorder.limits());
          }
          node = open(parser, node, token == JsonToken.START_ARRAY);
        }
        case JsonTokenId.ID_END_OBJECT, JsonTokenId.ID_END_ARRAY -> {
          depthLeft++;
          node = close(parser, node);
        }
        case JsonTokenId.ID_NULL, JsonTokenId.ID_NOT_AVAILABLE -> content.write(parser);
        case JsonTokenId.ID_EMBEDDED_OBJECT -> embedded(parser, node);
        default -> scalar(parser, node);
      }
    }
  }

  private void member(JsonParser parser, Frame node) throws IOException {
    String key = parser.currentName();
    State member = node.state.member(key);
    if (member.isDead && !content.isActive()) {
      parser.nextToken();
      parser.skipChildren();
    } else {
      node.key = key;
      node.member = member;
      content.write(parser);
    }
  }

  /** Follows an opening bracket, and returns the innermost open node. */
  static Frame enter(Recorder recorder, Frame parent, boolean isArray) {
    if (isArray && !parent.inArray) {
      parent.inArray = true;
      return parent;
    }
    Frame node = recorder.open(parent.child(), parent.member);
    node.isArray = isArray;
    node.inArray = isArray;
    if (isArray) {
      node.key = parent.key;
      node.member = node.state.member(parent.key);
    }
    return node;
  }

  /** Follows a closing bracket, and returns the innermost open node. */
  static Frame leave(Recorder recorder, Frame node) {
    if (isInMemberArray(node)) {
      node.inArray = false;
      return node;
    }
    return recorder.close(node);
  }

  private static boolean isInMemberArray(Frame node) {
    return node.inArray && !node.isArray;
  }

  private Frame open(JsonParser parser, Frame parent, boolean isArray) throws IOException {
    Frame node = enter(recorder, parent, isArray);
    if (isInMemberArray(node)) {
      content.write(parser);
    } else {
      content.open(parser, node, parent.key);
    }
    return node;
  }

  private Frame close(JsonParser parser, Frame node) throws IOException {
    content.write(parser);
    if (!isInMemberArray(node)) {
      content.close(node);
    }
    return leave(recorder, node);
  }

  private void scalar(JsonParser parser, Frame parent) throws IOException {
    if (parent.member.isIdle && !content.isActive()) {
      return;
    }
    Frame node = recorder.open(parent.child(), parent.member);
    if (node.state.needsValue) {
      char[] text = parser.getTextCharacters();
      recorder.value(node, text, parser.getTextOffset(), parser.getTextLength());
    }
    content.open(parser, node, parent.key);
    content.close(node);
    recorder.close(node);
  }

  /** A {@code JsonNode} may wrap bytes, which JSON spells in Base64, or any Java object. */
  private void embedded(JsonParser parser, Frame parent) throws IOException {
    Object object = parser.getEmbeddedObject();
    if (object != null) {
      String json =
          object instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : null;
      if (json == null) {
        throw new DataException(
            0,
            DataException.quote(parent.key)
                + " holds a Java object, not JSON. Convert it with ObjectMapper.valueToTree.");
      }
      try (JsonParser text = TextNode.valueOf(json).traverse()) {
        text.nextToken();
        scalar(text, parent);
      }
    }
  }

  private record At(JsonParser parser) implements Cursor {
    @Override
    public long place() {
      JsonLocation at = parser.currentTokenLocation();
      return Cursor.place(at.getLineNr(), at.getColumnNr());
    }

    @Override
    public @Nullable String consumeValue() {
      try {
        return parser.currentToken().isScalarValue() ? parser.getText() : null;
      } catch (IOException secondFault) {
        return null;
      }
    }
  }
}
