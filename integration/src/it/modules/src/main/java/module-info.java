module shop {
  requires dev.cmjoin.runtime;
}
