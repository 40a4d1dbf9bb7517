package dev.cmjoin.parquet;

import java.io.IOException;
import java.io.InputStream;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TProtocolUtil;
import shaded.parquet.org.apache.thrift.transport.TEndpointTransport;
import shaded.parquet.org.apache.thrift.transport.TTransportException;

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
      structure.read(new TCompactProtocol(new Transport(in), most, most));
      return structure;
    } catch (TException e) {
      throw ParquetFile.unreadable(what, e);
    }
  }

  /** The library's own starts its logging, which opens every jar on the class path. */
  private static final class Transport extends TEndpointTransport {
    private final InputStream in;

    Transport(InputStream in) throws TTransportException {
      super(TConfiguration.DEFAULT);
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws TTransportException {
      try {
        return in.read(into, offset, length);
      } catch (IOException e) {
        throw new TTransportException(e);
      }
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      throw new UnsupportedOperationException("it only reads");
    }

    @Override
    public boolean isOpen() {
      return true;
    }

    @Override
    public void open() {}

    @Override
    public void close() {}
  }
}
