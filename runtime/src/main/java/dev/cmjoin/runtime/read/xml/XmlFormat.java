package dev.cmjoin.runtime.read.xml;

import dev.cmjoin.runtime.read.cut.Cut;
import dev.cmjoin.runtime.read.input.Part;
import dev.cmjoin.runtime.read.node.Recorder;
import dev.cmjoin.runtime.read.tree.Scanner;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.tree.TreeRequest;
import java.io.IOException;
import java.util.List;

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

  @Override
  public List<Cut> cutsInside(Part part, List<Long> targets, TreeRequest request)
      throws IOException {
    return new XmlCuts(this, part, request).near(targets);
  }
}
