package dev.cmjoin.parquet;

import dev.cmjoin.runtime.format.BadValue;
import dev.cmjoin.runtime.format.DocumentWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of a group together from the leaf columns that the queries' paths reach, and opens
 * no others. Each field becomes a piece that writes its next value, or null if nothing uses it.
 */
final class Assembly {
  /** Writes the next value of a field, and passes its entries. */
  interface Piece {
    void write() throws IOException;
  }

  /**
   * Where a field's nodes are in a document.
   *
   * @param isWhole whether all below is read, as its names are only in the data
   * @param inArray whether the field is a list's item
   */
  private record Place(List<String> path, boolean isWhole, boolean inArray) {
    Place member(String name) {
      return new Place(Stream.concat(path.stream(), Stream.of(name)).toList(), isWhole, false);
    }

    /** Only an array that is itself an item is a node, with its items below it. */
    Place item() {
      return new Place(inArray ? member(path.get(path.size() - 1)).path : path, isWhole, true);
    }
  }

  private record Member(String name, Piece piece) {}

  /** Many columns are open at once, and their blocks should fit the cache together. */
  private static final int BLOCK = 1 << 10;

  private final ParquetFile file;
  private final FileChannel channel;
  private final RowGroup group;
  private final DocumentWriter out;

  /** In the schema's order, so that those of one field are neighbours. */
  private final List<Entries> opened = new ArrayList<>();

  Assembly(ParquetFile file, FileChannel channel, RowGroup group, DocumentWriter out) {
    this.file = file;
    this.channel = channel;
    this.group = group;
    this.out = out;
  }

  Piece document() throws IOException {
    List<Member> members = members(file.schema(), new Place(List.of(), false, false));
    for (Partition partition : file.partitions()) {
      if (out.uses(List.of(partition.name()))) {
        members.add(new Member(partition.name(), () -> out.value(partition.value())));
      }
    }
    return object(members);
  }

  void requireEnd() throws IOException {
    for (Entries column : opened) {
      column.requireEnd();
    }
  }

  private List<Member> members(SchemaNode struct, Place place) throws IOException {
    List<Member> members = new ArrayList<>();
    for (SchemaNode child : struct.children()) {
      Piece piece = field(child, place.member(child.name()));
      if (piece != null) {
        members.add(new Member(child.name(), piece));
      }
    }
    return members;
  }

  private Piece object(List<Member> members) {
    Member[] all = members.toArray(Member[]::new);
    return () -> {
      out.startObject();
      for (Member member : all) {
        out.name(member.name);
        member.piece.write();
      }
      out.end();
    };
  }

  private @Nullable Piece field(SchemaNode node, Place place) throws IOException {
    int first = opened.size();
    if (node.isRepeated()) {
      return array(node, content(node, place.item()), first, place);
    }
    Piece content = content(node, place);
    if (content == null) {
      return null;
    }
    Entries[] columns = openedSince(first);
    return () -> {
      if (columns[0].definition() >= node.definition()) {
        content.write();
      } else {
        skip(columns);
        out.value(null);
      }
    };
  }

  /** The value of a field that is known to be there. */
  private @Nullable Piece content(SchemaNode node, Place place) throws IOException {
    if (node.isLeaf()) {
      if (!uses(place)) {
        return null;
      }
      Entries column = open(node, true);
      return () -> out.value(column.take());
    } else if (node.isVariant() && (uses(place) || out.usesBelow(place.path))) {
      throw new IOException(
          "the column "
              + node.path()
              + " is a VARIANT, which is not supported. Write it as a struct");
    } else if (node.isMap() && hasPlainKeys(node.children().get(0))) {
      return map(node.children().get(0), place);
    } else if (node.isList() || node.isMap()) {
      int first = opened.size();
      SchemaNode repeated = node.children().get(0);
      return array(
          repeated,
          isItemItself(node, repeated)
              ? content(repeated, place.item())
              : field(repeated.children().get(0), place.item()),
          first,
          place);
    }
    List<Member> members = members(node, place);
    return !members.isEmpty()
        ? object(members)
        : uses(place) ? hollow(node, node.repetition(), out::startObject) : null;
  }

  /**
   * The specification's rules for the lists of old writers, which have no field around the item.
   */
  private static boolean isItemItself(SchemaNode list, SchemaNode repeated) {
    return repeated.children().size() != 1
        || repeated.children().get(0).isRepeated()
        || repeated.name().equals("array")
        || repeated.name().equals(list.name() + "_tuple");
  }

  private static boolean hasPlainKeys(SchemaNode pairs) {
    return pairs.children().size() == 2 && pairs.children().get(0).isLeaf();
  }

  private @Nullable Piece array(SchemaNode repeated, @Nullable Piece item, int first, Place place)
      throws IOException {
    if (item == null) {
      return place.inArray && uses(place)
          ? hollow(repeated, repeated.repetition() - 1, out::startArray)
          : null;
    }
    return repeat(repeated, item, first, out::startArray);
  }

  private @Nullable Piece map(SchemaNode pairs, Place place) throws IOException {
    if (!place.isWhole && !out.usesBelow(place.path)) {
      return uses(place) ? hollow(pairs, pairs.repetition() - 1, out::startObject) : null;
    }
    int first = opened.size();
    Entries keys = open(pairs.children().get(0), true);
    Piece value =
        Objects.requireNonNullElse(
            field(pairs.children().get(1), new Place(place.path, true, false)),
            () -> out.value(null));
    Piece pair =
        () -> {
          Object key = keys.take();
          if (key instanceof BadValue bad) {
            throw new IOException(
                "the key " + bad.text() + " of " + pairs.path() + " " + bad.problem());
          }
          out.name(key instanceof BigDecimal number ? number.toPlainString() : key.toString());
          value.write();
        };
    return repeat(pairs, pair, first, out::startObject);
  }

  private Piece repeat(SchemaNode repeated, Piece item, int first, Runnable start) {
    Entries[] columns = openedSince(first);
    return () -> {
      start.run();
      if (columns[0].definition() < repeated.definition()) {
        skip(columns);
      } else {
        do {
          item.write();
        } while (columns[0].repetition() == repeated.repetition());
      }
      out.end();
    };
  }

  /**
   * An object or array of which only the presence matters. The levels of any one leaf tell that.
   */
  private @Nullable Piece hollow(SchemaNode node, int repetition, Runnable start)
      throws IOException {
    SchemaNode leaf = node.leaves().findFirst().orElse(null);
    if (leaf == null) {
      return null;
    }
    Entries column = open(leaf, false);
    return () -> {
      start.run();
      do {
        column.skip();
      } while (column.repetition() > repetition);
      out.end();
    };
  }

  private boolean uses(Place place) {
    return place.isWhole || out.uses(place.path);
  }

  private Entries open(SchemaNode leaf, boolean decodesValues) throws IOException {
    Entries column = new Entries(new Blocks(file, channel, group, leaf, BLOCK, decodesValues));
    opened.add(column);
    return column;
  }

  private Entries[] openedSince(int first) {
    return opened.subList(first, opened.size()).toArray(Entries[]::new);
  }

  /** A null or an empty list has one entry in each column below it. */
  private static void skip(Entries[] columns) throws IOException {
    for (Entries column : columns) {
      column.skip();
    }
  }
}
