package dev.cmjoin.parquet;

import java.io.IOException;
import java.io.InputStream;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocolUtil;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/**
 * Reads the library's footers and page headers. Its own way makes a list of any size that a damaged
 * file claims.
 */
final class Thrift {
  static {
    // Unknown fields are skipped by recursion. The jar has a copy of this class to itself.
    TProtocolUtil.setMaxSkipDepth(100);
  }

  private Thrift() {}

  /** Fills a structure that takes no more than so many bytes. */
  static <T extends TBase<?, ?>> T read(T structure, InputStream in, long most, String what)
      throws IOException {
    try {
      structure.read(new TCompactProtocol(new TIOStreamTransport(in), most, most));
      return structure;
    } catch (TException e) {
      throw ParquetFile.unreadable(what, e);
    }
  }
}
