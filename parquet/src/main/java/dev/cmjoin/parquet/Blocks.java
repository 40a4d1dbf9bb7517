package dev.cmjoin.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/**
 * A column of one row group, decoded in blocks that fit the cache. An entry is a value, or a null
 * or empty list at some depth, which its definition level tells.
 */
final class Blocks {
  final SchemaNode leaf;
  final LeafType type;

  /** By entry, unless each is a value. */
  private int[] definitions = {};

  /** By entry, if the column is in a list. */
  private int[] repetitions = {};

  /** By value, its place in the dictionary, if the block {@link #isIndexed}. */
  int[] indexes = {};

  /** By value, otherwise. */
  Values values;

  Values dictionary;

  /** The entries in the block, and those of them that are values. */
  int size;

  int valueCount;

  private final Pages pages;
  private final ValueDecoders decoders;
  private final int most;
  private final boolean decodesValues;
  private long leftInColumn;
  private int leftInPage;
  private @Nullable Runs definitionRuns;
  private @Nullable Runs repetitionRuns;
  private @Nullable Runs indexRuns;
  private ValueDecoders.@Nullable Decoder decoder;

  /** Opens a column, for blocks of up to {@code most} entries. */
  Blocks(
      ParquetFile file,
      FileChannel channel,
      RowGroup group,
      SchemaNode leaf,
      int most,
      boolean decodesValues)
      throws IOException {
    this.leaf = leaf;
    this.decodesValues = decodesValues;
    type = LeafType.of(leaf.element());
    pages = new Pages(file.data(), channel, group.getColumns().get(leaf.column()), leaf.path());
    decoders = new ValueDecoders(file.data(), leaf);
    this.most = most;
    values = decoders.newValues(0);
    dictionary = decoders.newValues(0);
    leftInColumn = pages.entries;
    if (leaf.repetition() == 0 && leftInColumn != group.getNum_rows()) {
      throw unfitting();
    }
  }

  IOException unfitting() {
    return ParquetFile.damaged("the values of " + leaf.path() + " do not fit the rows");
  }

  boolean isIndexed() {
    return indexRuns != null;
  }

  int definition(int entry) {
    return valueCount == size ? leaf.definition() : definitions[entry];
  }

  int repetition(int entry) {
    return repetitionRuns == null ? 0 : repetitions[entry];
  }

  /** Decodes the next block, unless the column has ended. */
  boolean next() throws IOException {
    if (leftInColumn <= 0) {
      return false;
    }
    while (leftInPage == 0) {
      nextPage();
    }
    size = Math.min(leftInPage, decoder == null ? most : Math.min(most, decoder.most()));
    leftInPage -= size;
    leftInColumn -= size;
    valueCount = size;
    if (repetitionRuns != null) {
      repetitions = withRoom(repetitions);
      repetitionRuns.read(repetitions, size);
    }
    if (definitionRuns != null && !definitionRuns.skip(leaf.definition(), size)) {
      definitions = withRoom(definitions);
      definitionRuns.read(definitions, size);
      valueCount = countValues();
    }
    if (valueCount > 0 && indexRuns != null) {
      indexes = withRoom(indexes);
      indexRuns.read(indexes, valueCount);
    } else if (valueCount > 0 && decoder != null) {
      values = values.capacity() < size ? decoders.newValues(size) : values;
      decoder.read(values, valueCount);
    }
    return true;
  }

  private int[] withRoom(int[] array) {
    return array.length < size ? new int[size] : array;
  }

  private int countValues() throws IOException {
    int defined = leaf.definition();
    int count = 0;
    int excess = 0;
    for (int i = 0; i < size; i++) {
      count += (defined - 1 - definitions[i]) >>> 31;
      excess |= defined - definitions[i];
    }
    if (excess < 0) {
      throw pages.damaged("has a level that its schema lacks");
    }
    return count;
  }

  private void nextPage() throws IOException {
    PageHeader header = pages.nextHeader();
    ByteBuffer page = pages.content(header);
    switch (header.getType()) {
      case DICTIONARY_PAGE -> {
        if (dictionary.capacity() > 0) {
          throw pages.damaged("is a second dictionary");
        }
        dictionary = decoders.dictionary(page, header.getDictionary_page_header().getNum_values());
        pages.giveAway();
      }
      case DATA_PAGE -> {
        DataPageHeader first = header.getData_page_header();
        repetitionRuns = levels(page, leaf.repetition(), first.getRepetition_level_encoding());
        definitionRuns = levels(page, leaf.definition(), first.getDefinition_level_encoding());
        startValues(page, first.getEncoding(), first.getNum_values());
      }
      case DATA_PAGE_V2 -> {
        DataPageHeaderV2 second = header.getData_page_header_v2();
        repetitionRuns =
            levels(Runs.take(page, second.getRepetition_levels_byte_length()), leaf.repetition());
        definitionRuns =
            levels(Runs.take(page, second.getDefinition_levels_byte_length()), leaf.definition());
        startValues(page, second.getEncoding(), second.getNum_values());
      }
      case INDEX_PAGE -> {}
    }
  }

  private @Nullable Runs levels(ByteBuffer page, int most, Encoding encoding) throws IOException {
    if (most > 0 && encoding != Encoding.RLE) {
      throw decoders.unsupported(encoding);
    }
    return most == 0 ? null : levels(Runs.take(page, page.getInt()), most);
  }

  private static @Nullable Runs levels(ByteBuffer bytes, int most) throws IOException {
    return most == 0 ? null : new Runs(bytes, Integer.SIZE - Integer.numberOfLeadingZeros(most));
  }

  private void startValues(ByteBuffer page, Encoding encoding, int entries) throws IOException {
    if (entries < 0 || entries > leftInColumn) {
      throw unfitting();
    }
    leftInPage = entries;
    indexRuns = null;
    decoder = null;
    if (!decodesValues) {
      return;
    }
    if (encoding == Encoding.PLAIN_DICTIONARY || encoding == Encoding.RLE_DICTIONARY) {
      indexRuns = new Runs(page, page.hasRemaining() ? page.get() : 0);
    } else {
      // A page of nulls may lack even the header of its encoding.
      decoder = decoders.of(page.hasRemaining() ? encoding : Encoding.PLAIN, page, entries);
    }
  }
}
