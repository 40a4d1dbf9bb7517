package dev.cmjoin.excel;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Drops the readings that go with Japanese text, which FastExcel adds to a cell's own string. */
final class Phonetics {
  private static final Pattern TAG = Pattern.compile("<(/?)(?:\\w+:)?rPh\\b[^<>]*?(/?)>");

  private boolean inReading;

  /** The next piece of a sheet without them. No tag may be cut. */
  String drop(String xml) {
    if (!inReading && !xml.contains("rPh")) {
      return xml;
    }
    StringBuilder kept = new StringBuilder();
    int from = 0;
    for (Matcher tag = TAG.matcher(xml); tag.find(); from = tag.end()) {
      kept.append(xml, from, inReading ? from : tag.start());
      inReading = tag.group(1).isEmpty() && tag.group(2).isEmpty();
    }
    return kept.append(xml, from, inReading ? from : xml.length()).toString();
  }
}
