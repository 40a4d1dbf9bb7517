package dev.cmjoin.spark.read;

import dev.cmjoin.runtime.read.json.JsonFormat;
import dev.cmjoin.runtime.read.tree.TreeFormat;
import dev.cmjoin.runtime.read.xml.XmlFormat;

/** The two kinds of document. */
public enum Syntax {
  XML,
  JSON;

  TreeFormat format() {
    return this == XML ? new XmlFormat() : new JsonFormat();
  }
}
