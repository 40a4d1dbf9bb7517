package dev.cmjoin.runtime.value.encode;

import java.util.Arrays;

/** Strings by id, as slices of a few large pages. Slices of a shared page may overlap. */
final class StringPool {
  private static final int PAGE = 1 << 18;

  private TextBuffer[] pages = {new TextBuffer()};
  private int pageCount = 1;
  private int filling;

  /** By id, the page in the high half and the start in the low. */
  private long[] places = new long[8];

  private int[] lengths = new int[8];
  private int limit = 1;

  int limit() {
    return limit;
  }

  TextBuffer page(int id) {
    return pages[(int) (places[id] >>> 32)];
  }

  int from(int id) {
    return (int) places[id];
  }

  int length(int id) {
    return lengths[id];
  }

  String text(int id) {
    return page(id).text(from(id), from(id) + lengths[id]);
  }

  int compare(int id, TextBuffer text, int from, int length) {
    int start = from(id);
    return Arrays.compareUnsigned(
        page(id).bytes, start, start + lengths[id], text.bytes, from, from + length);
  }

  int add(TextBuffer text, int from, int to) {
    if (limit == places.length) {
      places = Arrays.copyOf(places, Growth.after(limit));
      lengths = Arrays.copyOf(lengths, places.length);
    }
    if (text.isShared() && to - from > TextHash.SHORT) {
      int page = pages[pageCount - 1] == text ? pageCount - 1 : addPage(text);
      places[limit] = ((long) page << 32) | from;
    } else {
      if (to - from > PAGE - pages[filling].size()) {
        pages[filling].trim();
        filling = addPage(new TextBuffer(Math.max(PAGE, to - from)));
      }
      places[limit] = ((long) filling << 32) | pages[filling].size();
      pages[filling].append(text.bytes, from, to);
    }
    lengths[limit] = to - from;
    return limit++;
  }

  private int addPage(TextBuffer page) {
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageCount);
    }
    pages[pageCount] = page;
    return pageCount++;
  }

  /** Gives back the room to grow. */
  void trim() {
    places = Arrays.copyOf(places, limit);
    lengths = Arrays.copyOf(lengths, limit);
    for (int i = 0; i < pageCount; i++) {
      pages[i].trim();
    }
  }

  /** Renumbers the strings in the order of {@link String#compareTo}; returns the new ids by old. */
  int[] sort() {
    // Most comparisons end within the first bytes, which spares a visit to the pages.
    long[] heads = new long[limit];
    for (int id = 1; id < limit; id++) {
      for (int i = 0; i < Math.min(8, lengths[id]); i++) {
        heads[id] |= (page(id).bytes[from(id) + i] & 0xFFL) << (56 - 8 * i);
      }
    }
    int[] order =
        Sorting.ids(
            limit,
            (a, b) ->
                heads[a] != heads[b]
                    ? Long.compareUnsigned(heads[a], heads[b])
                    : compare(a, page(b), from(b), lengths[b]));
    long[] oldPlaces = places.clone();
    int[] oldLengths = lengths.clone();
    int[] renumbered = new int[limit];
    for (int id = 1; id < limit; id++) {
      places[id] = oldPlaces[order[id]];
      lengths[id] = oldLengths[order[id]];
      renumbered[order[id]] = id;
    }
    return renumbered;
  }
}
