package dev.cmjoin.runtime.read.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.JsonTokenId;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cmjoin.runtime.Limits;
import dev.cmjoin.runtime.read.DataException;
import dev.cmjoin.runtime.read.node.Cursor;
import dev.cmjoin.runtime.read.node.Frame;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.path.State;
import dev.cmjoin.runtime.value.text.Excerpts;
import java.io.IOException;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Turns the tokens of Jackson's parser into {@link JsonNodes nodes}. */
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
          node = open(node, token == JsonToken.START_ARRAY);
        }
        case JsonTokenId.ID_END_OBJECT, JsonTokenId.ID_END_ARRAY -> {
          depthLeft++;
          content.leave(node);
          node = JsonNodes.leave(recorder, node);
        }
        case JsonTokenId.ID_NULL, JsonTokenId.ID_NOT_AVAILABLE -> skipNull(node);
        case JsonTokenId.ID_EMBEDDED_OBJECT -> embedded(parser, node);
        default -> scalar(parser, node);
      }
    }
  }

  private void member(JsonParser parser, Frame node) throws IOException {
    String key = parser.currentName();
    State member = node.state.member(key);
    if (member.isDead && !content.isActive() && !node.isWatched) {
      parser.nextToken();
      parser.skipChildren();
    } else {
      JsonNodes.member(node, key, member);
      content.writeKey(key);
    }
  }

  private Frame open(Frame parent, boolean isArray) {
    Frame node = JsonNodes.enter(recorder, parent, isArray);
    content.enter(node, parent.key, isArray);
    return node;
  }

  private void skipNull(Frame parent) {
    JsonNodes.skipNull(recorder, parent);
    content.writeNull();
  }

  private void scalar(JsonParser parser, Frame parent) throws IOException {
    boolean isLiteral = !parser.hasToken(JsonToken.VALUE_STRING);
    if (JsonNodes.mayBeWrapped(parent)) {
      JsonNodes.wrapped(parent, parser.getText(), isLiteral);
    }
    if (parent.member.isIdle && !content.isActive()) {
      return;
    }
    Frame node = recorder.open(parent.child(), parent.member);
    if (node.state.needsValue) {
      char[] text = parser.getTextCharacters();
      recorder.value(node, text, parser.getTextOffset(), parser.getTextLength(), isLiteral);
    }
    if (node.state.needsContent || content.isActive()) {
      content.scalar(node, parent.key, parser.getText(), isLiteral);
    }
    recorder.close(node);
  }

  /** A {@code JsonNode} may wrap bytes, which JSON spells in Base64, or any Java object. */
  private void embedded(JsonParser parser, Frame parent) throws IOException {
    Object object = parser.getEmbeddedObject();
    if (object == null) {
      JsonNodes.skipNull(recorder, parent);
    } else {
      String json =
          object instanceof byte[] bytes ? Base64.getEncoder().encodeToString(bytes) : null;
      if (json == null) {
        throw new DataException(
            0,
            Excerpts.quote(parent.key)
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
