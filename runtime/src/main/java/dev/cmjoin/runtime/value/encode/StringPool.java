package dev.cmjoin.runtime.value.encode;

import dev.cmjoin.runtime.value.BytePattern;
import java.util.Arrays;

/** Strings by id, as slices of a few large pages. Slices of a shared page may overlap. */
final class StringPool {
  private static final int PAGE_BITS = 18;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int NEAR_PAGES = 1 << (Integer.SIZE - 1 - PAGE_BITS);
  private static final int LONGEST_NEAR = 0xFF;
  private static final int FAR_INTS = 3;

  private TextBuffer[] pages = {new TextBuffer()};
  private int pageCount = 1;
  private int filling;

  /**
   * By id, the page and place of a byte that holds the length and comes before the string. Where
   * those do not fit, the complement of an index into {@link #far}.
   */
  private int[] places = new int[8];

  /** A page, a start and a length for each string that is long or lies in a late page. */
  private int[] far = {};

  private int farEnd;
  private int limit = 1;

  StringPool() {
    // The empty string, for id 0.
    pages[0].append(0);
  }

  /** A pool with the same strings, which shares their pages and fills a new one. */
  StringPool copy() {
    StringPool copy = new StringPool();
    copy.pages = pages.clone();
    copy.pageCount = pageCount;
    copy.filling = copy.addPage(new TextBuffer());
    copy.places = Arrays.copyOf(places, limit);
    copy.far = Arrays.copyOf(far, farEnd);
    copy.farEnd = farEnd;
    copy.limit = limit;
    return copy;
  }

  int limit() {
    return limit;
  }

  TextBuffer page(int id) {
    int place = places[id];
    return pages[place >= 0 ? place >>> PAGE_BITS : far[~place]];
  }

  int from(int id) {
    int place = places[id];
    return place >= 0 ? (place & (PAGE - 1)) + 1 : far[~place + 1];
  }

  /** Also brings a short string into the cache. */
  int length(int id) {
    int place = places[id];
    return place >= 0
        ? pages[place >>> PAGE_BITS].bytes[place & (PAGE - 1)] & LONGEST_NEAR
        : far[~place + 2];
  }

  String text(int id) {
    return page(id).text(from(id), from(id) + length(id));
  }

  int compare(int id, TextBuffer text, int from, int length) {
    int start = from(id);
    return Arrays.compareUnsigned(
        page(id).bytes, start, start + length(id), text.bytes, from, from + length);
  }

  /**
   * The first id from {@code from} on whose string may fit a pattern, or one near {@code to}. It
   * searches the strings that follow each other in a page as one text.
   */
  int firstCandidate(BytePattern pattern, int from, int to) {
    int start = places[from];
    if (start < 0) {
      return from;
    }
    int pageStart = start & -PAGE;
    TextBuffer page = pages[start >>> PAGE_BITS];
    int last = places[to - 1];
    int end =
        last >= start && (last & -PAGE) == pageStart
            ? last - pageStart
            : Math.min(page.size(), PAGE - 1);
    int found = pageStart + pattern.firstCandidate(page.bytes, start - pageStart, end);
    int id = from;
    while (id + 1 < to && places[id] < places[id + 1] && places[id + 1] <= found) {
      id++;
    }
    return id;
  }

  int add(TextBuffer text, int from, int to) {
    if (limit == places.length) {
      places = Arrays.copyOf(places, Growth.after(limit));
    }
    int length = to - from;
    if (text.isShared() && length > TextHash.SHORT) {
      places[limit] =
          addFar(pages[pageCount - 1] == text ? pageCount - 1 : addPage(text), from, length);
      return limit++;
    }
    if (length >= PAGE - pages[filling].size()) {
      pages[filling].trim();
      filling = addPage(new TextBuffer(Math.max(PAGE, length)));
    }
    TextBuffer page = pages[filling];
    if (length <= LONGEST_NEAR && filling < NEAR_PAGES) {
      places[limit] = filling << PAGE_BITS | page.size();
      page.append(length);
    } else {
      places[limit] = addFar(filling, page.size(), length);
    }
    page.append(text.bytes, from, to);
    return limit++;
  }

  private int addFar(int page, int from, int length) {
    if (far.length - farEnd < FAR_INTS) {
      far = Arrays.copyOf(far, Growth.after(far.length));
    }
    far[farEnd++] = page;
    far[farEnd++] = from;
    far[farEnd++] = length;
    return ~(farEnd - FAR_INTS);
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
    far = Arrays.copyOf(far, farEnd);
    for (int i = 0; i < pageCount; i++) {
      pages[i].trim();
    }
  }

  /** Renumbers the strings in the order of {@link String#compareTo}; returns the new ids by old. */
  int[] sort() {
    // The eight bytes after what all strings share decide most places without a visit to the pages.
    int shared = limit > 1 ? length(1) : 0;
    for (int id = 2; id < limit && shared > 0; id++) {
      int end = from(id) + Math.min(shared, length(id));
      int differs =
          Arrays.mismatch(page(1).bytes, from(1), from(1) + shared, page(id).bytes, from(id), end);
      shared = differs < 0 ? shared : differs;
    }
    long[] heads = new long[limit];
    Arrays.fill(heads, Long.MIN_VALUE);
    for (int id = 1; id < limit; id++) {
      for (int i = 0; i < Math.min(8, length(id) - shared); i++) {
        heads[id] ^= (page(id).bytes[from(id) + shared + i] & 0xFFL) << (56 - 8 * i);
      }
    }
    // Id 0 is an empty string with the least head, and so stays first.
    int[] order = KeySort.sort(heads, (a, b) -> compare(a, page(b), from(b), length(b)));
    int[] oldPlaces = places.clone();
    int[] renumbered = new int[limit];
    for (int id = 1; id < limit; id++) {
      places[id] = oldPlaces[order[id]];
      renumbered[order[id]] = id;
    }
    return renumbered;
  }
}
