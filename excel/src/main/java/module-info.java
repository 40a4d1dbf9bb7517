/** Workbooks as tables. */
module dev.cmjoin.excel {
  requires transitive dev.cmjoin.runtime;
  requires java.xml;
  requires org.dhatim.fastexcel.reader;

  exports dev.cmjoin.excel;
}
