module shop {
  requires dev.cmjoin.excel;
  requires dev.cmjoin.parquet;
}
