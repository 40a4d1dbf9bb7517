/**
 * What a generated repository runs on. Applications use {@link dev.cmjoin.runtime}, and readers of
 * further formats {@link dev.cmjoin.runtime.format}. The other exported packages are for generated
 * code, and may change with any version.
 */
module dev.cmjoin.runtime {
  requires transitive dev.cmjoin.annotations;
  requires transitive com.fasterxml.jackson.databind;
  requires transitive java.sql;
  requires static transitive org.jspecify;
  requires com.ctc.wstx;
  requires org.codehaus.stax2;

  exports dev.cmjoin.runtime;
  exports dev.cmjoin.runtime.format;
  exports dev.cmjoin.runtime.function;
  exports dev.cmjoin.runtime.index;
  exports dev.cmjoin.runtime.index.trie;
  exports dev.cmjoin.runtime.join;
  exports dev.cmjoin.runtime.join.aggregate;
  exports dev.cmjoin.runtime.join.choice;
  exports dev.cmjoin.runtime.join.table;
  exports dev.cmjoin.runtime.join.view;
  exports dev.cmjoin.runtime.join.worker;
  exports dev.cmjoin.runtime.load;
  exports dev.cmjoin.runtime.value;
}
