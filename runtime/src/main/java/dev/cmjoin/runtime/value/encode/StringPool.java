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

  /** A pool with the same strings, which shares their pages and fills a new one. */
  StringPool copy() {
    StringPool copy = new StringPool();
    copy.pages = pages.clone();
    copy.pageCount = pageCount;
    copy.filling = copy.addPage(new TextBuffer());
    copy.places = Arrays.copyOf(places, limit);
    copy.lengths = Arrays.copyOf(lengths, limit);
    copy.limit = limit;
    return copy;
  }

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

  /** Brings a string into the cache. */
  int touch(int id) {
    return lengths[id] == 0 ? 0 : page(id).bytes[from(id)];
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
    // The eight bytes after what all strings share decide most places without a visit to the pages.
    int shared = limit > 1 ? lengths[1] : 0;
    for (int id = 2; id < limit && shared > 0; id++) {
      int end = from(id) + Math.min(shared, lengths[id]);
      int differs =
          Arrays.mismatch(page(1).bytes, from(1), from(1) + shared, page(id).bytes, from(id), end);
      shared = differs < 0 ? shared : differs;
    }
    long[] heads = new long[limit];
    Arrays.fill(heads, Long.MIN_VALUE);
    for (int id = 1; id < limit; id++) {
      for (int i = 0; i < Math.min(8, lengths[id] - shared); i++) {
        heads[id] ^= (page(id).bytes[from(id) + shared + i] & 0xFFL) << (56 - 8 * i);
      }
    }
    // Id 0 is an empty string with the least head, and so stays first.
    int[] order = KeySort.sort(heads, (a, b) -> compare(a, page(b), from(b), lengths[b]));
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
