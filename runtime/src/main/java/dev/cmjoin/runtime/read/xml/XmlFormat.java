package dev.cmjoin.runtime.read.xml;

import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;

/** XML text: one document per file, string or row. */
public final class XmlFormat implements TreeFormat {
  @Override
  public String[] extensions() {
    return new String[] {"xml"};
  }

  @Override
  public Parser parser(Recorder recorder) {
    return new XmlParser(recorder);
  }

  @Override
  public Scanner scanner(Recorder recorder) {
    return new XmlScanner(recorder, () -> parser(recorder));
  }
}
